package rule

import (
	"go/ast"
	"go/token"
	"iter"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
	"github.com/inward-lint/inward/linters/internal/model/stdlib"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
	"github.com/inward-lint/inward/linters/internal/rule/reach"
)

var indirectRule = Rule{
	Name:     finding.Indirect,
	Severity: finding.Error,
	check:    eachPackage((*Run).checkHandovers),

	Summary: "A transitive dependency on something forbidden, through helpers or unassigned packages.",
	Why: "Moving forbidden code into a helper does not remove the dependency. A declaration depends on everything that it " +
		"mentions, and a variable on what its package assigns to it, so the pure part of a helper stays usable. Each use is reported " +
		"with its shortest chain. A constant has no effect. A method counts if the package, or code that it reaches, may call it, or " +
		"if libraries commonly do, as with String and Value; any other impure method is one warning for its type and layer. " +
		"The import is reported if it has an effect by itself: through an init function that does more than store a value, a call " +
		"that initialises a variable, or a blank import. With reach: package, only the import is reported, whenever the helper imports " +
		"or uses anything forbidden. The search stops at packages in a layer, which are checked separately, and at those listed under " +
		"kinds. A published package may call into its own context, but may not expose that context's private types.",
	Bad: `package domain

import "example.com/shop/rates" // rates.Today calls net/http

func InEuros(cents float64) float64 { return cents * rates.Today() }`,
	Good: `package domain

func InEuros(cents, rate float64) float64 { return cents * rate }`,
}

// searches are those that hold the helpers of some code to its constraints. There is one for each
// layer and one for each context, not one for each pair of them.
type searches []*reach.Search

func (e *Engine) searchesFrom(place *policy.Place) searches {
	if place.Layer == nil || !e.policy.Enabled(finding.Indirect) {
		return nil
	}
	var all searches
	if len(e.ofLayer[place.Layer]) > 0 {
		all = append(all, e.layerSearch(place.Layer))
	}
	for _, b := range bind(e.ofContexts, pattern.Path{}, place) {
		all = append(all, e.contextSearches.Get(b.home, func(string) *reach.Search {
			return reach.NewSearch(e.policy, contextFilter{e, b})
		}))
	}
	return all
}

func (e *Engine) layerSearch(l *policy.Layer) *reach.Search {
	return e.layerSearches.Get(l, func(*policy.Layer) *reach.Search {
		return reach.NewSearch(e.policy, layerFilter{e.policy, bind(e.ofLayer[l], pattern.Path{}, &policy.Place{Layer: l})})
	})
}

func (s searches) shortest(pkg *source.Package, symbol string) (shortest *reach.Chain) {
	for _, search := range s {
		if found := search.Shortest(pkg, symbol); found != nil && (shortest == nil || found.Length < shortest.Length) {
			shortest = found
		}
	}
	return shortest
}

func (s searches) ends(pkg *source.Package, symbol string) []string {
	var ends []string
	for _, search := range s {
		ends = append(ends, search.Ends(pkg, symbol)...)
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

func (s searches) endOnlyAt(pkg *source.Package, symbol string, at finding.Position) bool {
	return !slices.ContainsFunc(s, func(search *reach.Search) bool { return search.EndsElsewhere(pkg, symbol, at) })
}

// chains yields the chain that starts at an import, with no use, and then those that start at its uses.
func (s searches) chains(dep dependency) iter.Seq2[*source.Use, *reach.Chain] {
	return func(yield func(*source.Use, *reach.Chain) bool) {
		pkg := dep.Target.Package
		if !slices.ContainsFunc(s, func(search *reach.Search) bool { return search.MayStartIn(pkg) }) {
			return
		}
		if found := s.shortest(pkg, reach.OnImport); found != nil && !yield(nil, found) {
			return
		}
		for use := range dep.uses(func(symbol string) bool { return token.IsExported(symbol) && s.shortest(pkg, symbol) != nil }) {
			if !yield(&use, s.shortest(pkg, use.Symbol)) {
				return
			}
		}
	}
}

// indirectly returns the verdicts on all that a dependency reaches through helpers.
func (s *Site) indirectly(dep dependency) Decision {
	var all Decision
	for use, found := range s.searches.chains(dep) {
		symbol := reach.OnImport
		if use != nil {
			symbol = use.Symbol
		}
		v := s.verdictOn(found)
		if _, passesMethod := reach.Uncalled(found, &reach.Calls{}); passesMethod {
			narrow, calls := s.throughCalledMethods(dep.file)
			if method, isUncalled := reach.Uncalled(found, calls); isUncalled {
				v = s.uncalled(v, method)
				if called := narrow.shortest(dep.Target.Package, symbol); called != nil {
					v = s.verdictOn(called)
				}
			}
		}
		v.use = use
		v.hasOneCause = func() bool { return s.searches.endOnlyAt(dep.Target.Package, symbol, v.Chain[len(v.Chain)-1].Position) }
		v.ends = func() []string { return s.searches.ends(dep.Target.Package, symbol) }
		all = append(all, v)
	}
	return all
}

func (s *Site) verdictOn(found *reach.Chain) Verdict {
	end := found.End.Hop.Symbol
	return Verdict{
		Rule:   finding.Indirect,
		Reason: "reaches " + end + ", which " + found.End.Cause.Reason,
		Fix: "Have an outer layer call the helper and pass in the result, or split the part that " + s.Place.Layer.Name +
			" needs from the part that reaches " + end + ".",
		Key:   "reach",
		Chain: found.Hops(),
		end:   found.End.Cause.Target,
	}
}

// layerFilter judges a helper's code as if it stood in a layer.
type layerFilter struct {
	policy   *policy.Policy
	bindings []binding
}

func (l layerFilter) Suspects(f *source.File, imp *source.Import) bool {
	for _, b := range l.bindings {
		if !b.mayRefuse(imp.Target) {
			continue
		}
		for range b.verdicts(dependency{Import: imp, file: f}) {
			return true
		}
	}
	return false
}

func (l layerFilter) RefusesImport(f *source.File, imp *source.Import) string {
	var all Decision
	for _, b := range l.bindings {
		if b.decide(imp.Target, "").Refused() {
			all = slices.AppendSeq(all, b.verdicts(dependency{Import: imp, file: f}))
		}
	}
	return all.Gravest().Reason
}

// RefusesUse prefers the reason why the package is refused to one for the symbol alone.
func (l layerFilter) RefusesUse(use source.Use, of *source.Target) string {
	var all Decision
	for _, b := range l.bindings {
		v := b.decide(of, use.Symbol)
		isHarmless := v.Key == "forbid" && l.policy.Reach == policy.BySymbol && isConstant(use, of)
		if v.Refused() && !isHarmless && (v.Rule != finding.Effect || all == nil) {
			all = append(all, v)
		}
	}
	return all.Gravest().Reason
}

// isConstant says whether a use is of a constant, which the compiler folds away and which so has no effect.
func isConstant(use source.Use, of *source.Target) bool {
	switch {
	case of.Standard:
		return stdlib.IsConstant(of.Path, use.Symbol)
	case of.Package != nil:
		return false // The policy has declared its kind.
	}
	return use.In.Kind == syntax.Const || isNamedLikeHTTPConstant(use.Symbol)
}

// isNamedLikeHTTPConstant knows the statuses and methods of net/http, which web frameworks repeat.
func isNamedLikeHTTPConstant(name string) bool {
	return (strings.HasPrefix(name, "Status") || strings.HasPrefix(name, "Method")) && stdlib.IsConstant("net/http", name)
}

// contextFilter judges a helper's code as if it stood in a context. A helper that is itself in a
// context may use all of that, which is what a published facade is for, but may not hand its private types out.
type contextFilter struct {
	*Engine
	binding
}

func (c contextFilter) Suspects(_ *source.File, imp *source.Import) bool {
	return c.decide(imp.Target, "").Refused()
}

func (c contextFilter) RefusesImport(f *source.File, imp *source.Import) string {
	if c.sharesContext(f, imp.Target) {
		return ""
	}
	return c.decide(imp.Target, "").Reason
}

func (c contextFilter) RefusesUse(use source.Use, of *source.Target) string {
	reason, f := c.decide(of, "").Reason, use.In.File
	if reason == "" || !c.sharesContext(f, of) {
		return reason
	}
	if use.Import != nil && c.policy.OfFolder(f.Package.Dir).Published && c.apis.Get(f.Package, handedOut)[use.Node] {
		return reason
	}
	return ""
}

func (c contextFilter) sharesContext(f *source.File, to *source.Target) bool {
	return to.FirstParty() && c.policy.OfFolder(to.Dir).Context == c.policy.OfFolder(f.Package.Dir).Context
}

// handedOut returns the names in a package's code that its importers get through the exported API.
// A type that only lends its fields to another is not among them.
func handedOut(pkg *source.Package) map[ast.Expr]bool {
	var queue []view
	for _, name := range pkg.Exported() {
		for _, d := range pkg.Decls(name) {
			queue = append(queue, view{Decl: d, withPorts: true})
		}
	}
	names, seen := map[ast.Expr]bool{}, map[view]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		for _, v := range queue[0].withMethods() {
			for _, e := range v.exposed(nil) {
				names[e.name] = !v.isMadeFrom(e.name)
				for _, d := range v.Declarations(e.name) {
					if d.File.Package == pkg && (d.IsType() || e.isValue) {
						queue = append(queue, v.next(e, d))
					}
				}
			}
		}
	}
	return names
}
