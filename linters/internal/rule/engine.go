package rule

import (
	"cmp"
	"go/ast"
	"slices"
	"sync"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/chain"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
	"github.com/inward-lint/inward/linters/internal/rule/reach"
	"github.com/inward-lint/inward/linters/internal/support/memo"
)

// Constraint refuses some packages or symbols to the code that it binds.
type Constraint struct {
	Rule     finding.Rule
	Severity finding.Severity
	Follow   Depth // how far it looks past the import itself

	// Its origin is a layer, a contract, or with neither, the policy's contexts.
	Layer    *policy.Layer
	Contract *policy.Contract

	// The entries that it decides by. One that refuses a relation, such as another context, has no Deny.
	Allow, Deny []policy.Entry

	// home says whether it binds a file or directory. Where it refuses a relation, it also returns what
	// the code belongs to: its context, its sibling or its package. Nil binds all of its layer.
	home func(name pattern.Path, place *policy.Place) (home string, binds bool)
	// refuses judges the use of a symbol, or with "", the import alone. It sets the verdict's wording and origin.
	refuses func(home string, to *source.Target, symbol string) Verdict
	// bySymbol says whether it may judge some symbol of a target otherwise than the import. Nil means never.
	bySymbol func(to *source.Target) bool
}

// Binds says whether the constraint applies to a file, and what the file belongs to if it refuses a relation.
// With [Constraint.Refusal] it takes a decision apart, for a translation into another linter's rules.
func (c *Constraint) Binds(name pattern.Path, place *policy.Place) (home string, binds bool) {
	switch {
	case c.Layer != nil && c.Layer != place.Layer, c.Contract == nil && !isLayered(name, place):
		return "", false
	case c.home == nil:
		return "", true
	}
	return c.home(name, place)
}

// Refusal returns the verdict on a blank import by bound code that has no home.
func (c *Constraint) Refusal(to *source.Target) Verdict {
	return binding{Constraint: c}.decide(to, "")
}

func isLayered(name pattern.Path, place *policy.Place) bool {
	return !name.IsTest() || place.Layer != nil && place.Layer.Tests
}

// Depth says how far a constraint or a question looks past an import.
type Depth int

// The depths.
const (
	Direct     Depth = iota // only at the imported package and the symbols that are used
	WithChains              // also through helpers, by symbol or by package as the policy's reach says
	Transitive              // also through all of the project's packages; as a question, the same as WithChains
)

// Engine is a compiled policy. It remembers the chains that it has found in the tree, and is safe for concurrent use.
type Engine struct {
	// Constraints are those of the rules that are not off, in the order of their precedence.
	Constraints []*Constraint

	policy                  *policy.Policy
	ofLayer                 map[*policy.Layer][]*Constraint
	ofContexts, ofContracts []*Constraint

	layerSearches   memo.Map[*policy.Layer, *reach.Search]
	contextSearches memo.Map[string, *reach.Search]
	unknownSearches memo.Map[unknownFilter, *reach.Search]
	importGraphs    memo.Map[binding, *chain.Graph[*source.Package, Verdict]]
	apis            memo.Map[*source.Package, map[ast.Expr]bool]
	tagGraphs       memo.Map[string, *chain.Graph[namedType, string]]
	ports           memo.Map[portKey, string]
	members         memo.Map[*source.Package, map[string]map[string]bool]
	routes          memo.Map[string, *chain.Graph[string, struct{}]]
	callGraph       *reach.CallGraph
	callers         memo.Map[callerKey, caller]
	holderGraphs    memo.Map[*policy.Layer, *chain.Graph[*source.Package, struct{}]]
	contextImports  func() map[string][]chain.Edge[string]
}

// Compile returns the engine of a policy. It asks for the whole tree only to look for cycles of contexts.
func Compile(p *policy.Policy, wholeTree func() []Package) *Engine {
	e := &Engine{policy: p, callGraph: reach.NewCallGraph(p), ofLayer: map[*policy.Layer][]*Constraint{}}
	e.contextImports = sync.OnceValue(func() map[string][]chain.Edge[string] { return importsBetweenContexts(p, wholeTree()) })
	for _, rule := range all {
		if rule.compile == nil || !p.Enabled(rule.Name) {
			continue
		}
		for _, c := range rule.compile(p) {
			c.Rule, c.Severity = rule.Name, cmp.Or(c.Severity, p.Severity(rule.Name))
			if c.Contract == nil && p.Enabled(finding.Indirect) {
				c.Follow = WithChains
			}
			e.add(c)
		}
	}
	return e
}

func (e *Engine) add(c *Constraint) {
	e.Constraints = append(e.Constraints, c)
	switch {
	case c.Contract != nil:
		e.ofContracts = append(e.ofContracts, c)
	case c.Layer != nil:
		e.ofLayer[c.Layer] = append(e.ofLayer[c.Layer], c)
	default:
		e.ofContexts = append(e.ofContexts, c)
	}
}

// forEachLayer makes a rule's compile step from one for a single layer, which returns nil if the layer has nothing to say.
func forEachLayer(compile func(*policy.Policy, *policy.Layer) *Constraint) func(*policy.Policy) []*Constraint {
	return func(p *policy.Policy) []*Constraint {
		var all []*Constraint
		for _, l := range p.Layers {
			if c := compile(p, l); c != nil {
				c.Layer = l
				all = append(all, c)
			}
		}
		return all
	}
}

// binding is a constraint as it applies to code with one home.
type binding struct {
	*Constraint
	home string
}

// bind returns the bindings of those constraints that apply to a file or directory.
func bind(constraints []*Constraint, name pattern.Path, place *policy.Place) []binding {
	var bindings []binding
	for _, c := range constraints {
		if home, binds := c.Binds(name, place); binds {
			bindings = append(bindings, binding{c, home})
		}
	}
	return bindings
}

// Site is a file or directory with the constraints that bind it.
type Site struct {
	Path        pattern.Path
	Place       *policy.Place
	Constraints []*Constraint

	engine   *Engine
	bindings []binding
	searches searches
	layered  bool // the rules other than contracts apply; they do to a test only if its layer checks tests
}

// Site returns the site of a file or directory, which need not exist.
func (e *Engine) Site(name pattern.Path, place *policy.Place) *Site {
	return e.site(name, place, bind(e.ofContracts, name, place))
}

// SiteOfLayer returns the site that stands for all code of a place's layer. Its contracts are those
// that name the layer in from, and those that bind every file.
func (e *Engine) SiteOfLayer(place *policy.Place) *Site {
	var contracts []binding
	for _, c := range e.ofContracts {
		if from := &c.Contract.From; len(c.Deny) > 0 && (slices.Contains(from.Layers, place.Layer) || len(from.Texts()) == 0) {
			contracts = append(contracts, binding{Constraint: c})
		}
	}
	return e.site(pattern.Path{}, place, contracts)
}

func (e *Engine) site(name pattern.Path, place *policy.Place, contracts []binding) *Site {
	s := &Site{Path: name, Place: place, engine: e, bindings: contracts}
	s.layered = isLayered(name, place)
	if s.layered {
		s.bindings = slices.Concat(bind(e.ofContexts, name, place), bind(e.ofLayer[place.Layer], name, place), contracts)
		s.searches = e.searchesFrom(place)
	}
	s.Constraints = make([]*Constraint, len(s.bindings))
	for i, b := range s.bindings {
		s.Constraints[i] = b.Constraint
	}
	return s
}

// Only returns the site with some of its constraints. Chains through helpers stay those of its whole layer.
func (s *Site) Only(keep func(*Constraint) bool) *Site {
	only := *s
	only.Constraints = slices.DeleteFunc(slices.Clone(s.Constraints), func(c *Constraint) bool { return !keep(c) })
	only.bindings = slices.DeleteFunc(slices.Clone(s.bindings), func(b binding) bool { return !keep(b.Constraint) })
	return &only
}
