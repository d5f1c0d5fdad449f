package reach

import (
	"maps"
	"slices"

	"github.com/inward-lint/inward/linters/internal/finding"
	"github.com/inward-lint/inward/linters/internal/parallel"
	"github.com/inward-lint/inward/linters/internal/source"
	"github.com/inward-lint/inward/linters/internal/syntax"
)

// edge is a mention of to, or of something refused, that stands in from.
type edge struct {
	from, to    node
	at          finding.Position
	end, reason string
}

type search struct {
	barrier  Barrier
	suspects map[*source.Package]bool
}

// BySymbol finds the ways behind files that go from declaration to declaration.
func (n *Network) BySymbol(files []*source.File, barrier Barrier) *Ways {
	s := search{barrier, n.suspects(files, barrier)}
	return s.run(s.symbolEdges)
}

// ByPackage finds the ways behind files that go from package to package. All start at an import.
func (n *Network) ByPackage(files []*source.File, barrier Barrier) *Ways {
	s := search{barrier, n.suspects(files, barrier)}
	return s.run(s.packageEdges)
}

// run searches backwards, breadth first, from all that is refused. Edges are taken in the order of
// the source, so the choice between equally short ways never varies.
func (s search) run(edgesOf func(*source.File) []edge) *Ways {
	packages := slices.Collect(maps.Keys(s.suspects))
	source.SortPackages(packages)
	var files []*source.File
	for _, pkg := range packages {
		files = append(files, pkg.Importable()...)
	}

	ways := &Ways{from: map[node]*Way{}, suspects: s.suspects}
	var queue []node
	reach := func(from node, way Way) {
		if ways.from[from] == nil {
			ways.from[from], queue = new(way), append(queue, from)
		}
	}
	mentionsOf := map[node][]*edge{}
	for _, edges := range parallel.Map(files, edgesOf) {
		for i := range edges {
			if e := &edges[i]; e.reason != "" {
				reach(e.from, Way{End: e.end, Reason: e.reason, Length: 1, at: e.at})
			} else {
				mentionsOf[e.to] = append(mentionsOf[e.to], e)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		rest := ways.from[queue[i]]
		for _, e := range mentionsOf[queue[i]] {
			reach(e.from, Way{End: rest.End, Reason: rest.Reason, Length: rest.Length + 1, at: e.at, next: e.to, rest: rest})
		}
	}
	return ways
}

// importEdges leads from importing a package to importing the next, and to the refused imports that count.
func (s search) importEdges(f *source.File, counts func(*source.Import) bool) []edge {
	var edges []edge
	for i := range f.Imports {
		imp := &f.Imports[i]
		e := edge{from: node{pkg: f.Package}, to: node{pkg: imp.Target.Package}, at: f.Position(imp.Pos), end: imp.Path}
		if counts(imp) {
			e.reason = s.barrier.RefusesImport(f, imp)
		}
		if e.reason != "" || s.suspects[e.to.pkg] {
			edges = append(edges, e)
		}
	}
	return edges
}

func (s search) packageEdges(f *source.File) []edge {
	edges := s.importEdges(f, func(*source.Import) bool { return true })
	if slices.ContainsFunc(edges, func(e edge) bool { return e.reason != "" }) || !s.barrier.Suspects(f) {
		return edges
	}
	for decl, use := range f.Uses() {
		if reason := s.barrier.RefusesUse(f, decl, use); reason != "" {
			return append(edges, edge{from: node{pkg: f.Package}, at: f.Position(use.Pos), end: use.String(), reason: reason})
		}
	}
	return edges
}

func (s search) symbolEdges(f *source.File) []edge {
	edges := s.importEdges(f, func(imp *source.Import) bool { return imp.Alias == "_" })
	suspect := s.barrier.Suspects(f)
	for _, decl := range f.Summary().Decls {
		whole := node{pkg: f.Package, name: decl.FullName()}
		running := node{pkg: f.Package, name: whole.name, runs: decl}
		if decl.Kind == syntax.Method {
			edges = append(edges, edge{from: node{pkg: f.Package, name: decl.Receiver}, to: whole, at: f.Position(decl.Pos)})
		}
		runs := false
		for use := range f.Resolve(decl.Refs...) {
			e := edge{from: whole, to: node{pkg: f.Package, name: use.Symbol}, at: f.Position(use.Pos)}
			if use.Import != nil {
				e.to.pkg = use.Import.Target.Package
			}
			if suspect {
				e.reason = s.barrier.RefusesUse(f, decl, use)
			}
			if e.reason != "" {
				e.end = use.String()
			} else if !s.suspects[e.to.pkg] || len(e.to.pkg.Decls(use.Symbol)) == 0 {
				continue
			}
			edges = append(edges, e)
			if use.Is(syntax.Runs) && (decl.Kind != syntax.Var || !isConversion(f, use)) {
				e.from, runs = running, true
				edges = append(edges, e)
			}
		}
		if runs {
			edges = append(edges, edge{from: node{pkg: f.Package}, to: running, at: f.Position(decl.Pos)})
		}
	}
	return edges
}

// isConversion knows Level(1), which looks like a call and runs none of the type's methods.
func isConversion(f *source.File, use source.Use) bool {
	decls := f.Declarations(use)
	return use.Is(syntax.Called) && len(decls) > 0 && decls[0].IsType()
}
