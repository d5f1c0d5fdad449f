package rule

import (
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/chain"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
	"github.com/inward-lint/inward/linters/internal/rule/reach"
)

// A helper's type often has an impure method that inner code never calls, such as the SQL of a filter
// or the codec of a generated message. Naming such a type is only a warning. The error stands in the
// package that may call the method, whether it names the type or gets the value from another package.

// callerKey is the code of one package in one layer, with or without its tests.
type callerKey struct {
	pkg   *source.Package
	layer *policy.Layer
	tests bool
}

// caller is some code with the methods that it may call.
type caller struct {
	*reach.Calls
	search *reach.Search // that of its layer, through those methods only
}

func (e *Engine) callerOf(key callerKey) caller {
	return e.callers.Get(key, func(callerKey) caller {
		calls := &reach.Calls{} // A question has no code, and so calls nothing.
		if key.pkg != nil {
			calls = e.callGraph.From(e.filesOf(key))
		}
		return caller{calls, e.layerSearch(key.layer).Calling(calls)}
	})
}

func (e *Engine) filesOf(key callerKey) []*source.File {
	files := slices.Clone(key.pkg.Files())
	if key.tests {
		files = append(files, key.pkg.TestFiles()...)
	}
	return slices.DeleteFunc(files, func(f *source.File) bool { return e.policy.OfFile(f.Path, key.pkg.Name()).Layer != key.layer })
}

// throughCalledMethods returns the site's searches as they are for one of its files, which is nil in a question.
func (s *Site) throughCalledMethods(f *source.File) (searches, *reach.Calls) {
	key := callerKey{layer: s.Place.Layer}
	if f != nil {
		key.pkg, key.tests = f.Package, f.Test
	}
	c := s.engine.callerOf(key)
	narrow := slices.Clone(s.searches)
	if i := slices.Index(narrow, s.engine.layerSearch(key.layer)); i >= 0 {
		narrow[i] = c.search
	}
	return narrow, c.Calls
}

// uncalled makes a verdict the warning about a method that is not called.
func (s *Site) uncalled(v Verdict, method source.Decl) Verdict {
	owner := method.File.Package.Name() + "." + method.Receiver
	v.Severity = finding.Warn
	v.Reason += "; that is only a warning while nothing here calls " + method.FullName()
	v.Fix = "Turn " + method.Name + " and any method like it into functions of an outer layer, so that " + owner +
		" is plain data. Until then, do not call them from " + s.Place.Layer.Name + "."
	v.once = s.Place.Layer.Name + " " + method.File.Package.Dir + "." + method.Receiver
	return v
}

// checkHandovers reports the impure methods that a package may call on values which it gets from packages in layers.
func (r *Run) checkHandovers(pkg Package) {
	files, keys := map[*source.File]File{}, map[callerKey]bool{}
	for _, f := range pkg {
		if l := f.Place.Layer; len(r.engine.ofLayer[l]) > 0 && r.policy.Reach == policy.BySymbol {
			files[f.File], keys[callerKey{f.Package, l, f.Test}] = f, true
		}
	}
	for key := range keys {
		if !r.engine.leadToHolder(r.engine.filesOf(key), key.layer) {
			continue
		}
		c := r.engine.callerOf(key)
		suppliers := c.Suppliers()
		for _, h := range c.HandedOver(suppliers) {
			isReportedThere := func(s reach.Supplier) bool { return r.engine.callsItself(s.Package, h.Method) }
			if f, ok := files[h.File]; ok && !slices.ContainsFunc(suppliers, isReportedThere) {
				if found := c.search.FromMethod(h.Method); found != nil {
					r.reportHandover(f, h, found)
				}
			}
		}
	}
}

// leadToHolder says whether the imports of some files lead to a package in a layer which names a helper's
// type with a method that l refuses. Without one, nothing can be handed over.
func (e *Engine) leadToHolder(files []*source.File, l *policy.Layer) bool {
	graph := e.holderGraphs.Get(l, e.holderGraph)
	return slices.ContainsFunc(e.searchedImports(files), func(imp chain.Edge[*source.Package]) bool { return graph.Shortest(imp.To) != nil })
}

// searchedImports returns the helpers and the packages in layers that some files import.
func (e *Engine) searchedImports(files []*source.File) []chain.Edge[*source.Package] {
	var edges []chain.Edge[*source.Package]
	seen := map[*source.Package]bool{}
	for _, f := range files {
		for _, imp := range f.Imports {
			if pkg := imp.Target.Package; pkg != nil && !seen[pkg] && (e.policy.OfFolder(pkg.Dir).Layer != nil || reach.IsHelper(e.policy, pkg)) {
				seen[pkg] = true
				edges = append(edges, chain.Edge[*source.Package]{To: pkg})
			}
		}
	}
	return edges
}

func (e *Engine) holderGraph(l *policy.Layer) *chain.Graph[*source.Package, struct{}] {
	holds := func(f *source.File) bool {
		for dep := range dependenciesOf(f) {
			for _, found := range (searches{e.layerSearch(l)}).chains(dep) {
				if _, ok := reach.Uncalled(found, &reach.Calls{}); ok {
					return true
				}
			}
		}
		return false
	}
	edges := func(pkg *source.Package) []chain.Edge[*source.Package] { return e.searchedImports(pkg.Importable()) }
	return chain.New(edges, func(pkg *source.Package) iter.Seq[chain.End[struct{}]] {
		return func(yield func(chain.End[struct{}]) bool) {
			if !reach.IsHelper(e.policy, pkg) && slices.ContainsFunc(pkg.Importable(), holds) {
				yield(chain.End[struct{}]{})
			}
		}
	})
}

// callsItself says whether a package in a layer calls a method. It then answers for that under its own rules.
func (e *Engine) callsItself(pkg *source.Package, method source.Decl) bool {
	return e.callerOf(callerKey{pkg: pkg, layer: e.policy.OfFolder(pkg.Dir).Layer}).Reaches(method)
}

func (r *Run) reportHandover(f File, h reach.Handover, found *reach.Chain) {
	v := r.engine.Site(pattern.File(f.Path), f.Place).verdictOn(found)
	method := h.Method.File.Package.Name() + "." + h.Method.FullName()
	v.Reason = "hands over a value whose method " + h.Method.Name + " may be called here. That " + v.Reason
	v.Fix = "Have an outer layer call " + method + ", and give " + f.Place.Layer.Name + " the result or an interface to call."
	v.Chain = append([]finding.Hop{{Symbol: method, Position: h.Method.File.Position(h.Method.Pos)}}, v.Chain...)
	r.reportVerdict(f, dependency{Import: h.Through, file: f.File}, v)
}

// Collapse keeps, of the findings that are shown only once, the first of each group. It keeps none if
// one of the group is excused. So a waiver or a baseline that covers any one of them stays in use.
func (r *Run) Collapse(excused []finding.Finding) {
	shown := map[string]bool{}
	for _, f := range excused {
		shown[f.Once] = true
	}
	r.excuse(func(f finding.Finding) bool {
		isRepeat := f.Once != "" && shown[f.Once]
		shown[f.Once] = true
		return isRepeat
	})
}
