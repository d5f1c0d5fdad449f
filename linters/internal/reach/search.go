package reach

import (
	"slices"

	"github.com/inward-lint/inward/linters/internal/parallel"
	"github.com/inward-lint/inward/linters/internal/source"
)

// BySymbol finds the ways behind files that go from declaration to declaration.
func (n *Network) BySymbol(files []*source.File, barrier Barrier) *Ways {
	return n.search(files, barrier, symbolEdges)
}

// ByPackage finds the ways behind files that go from package to package. All start at an import.
func (n *Network) ByPackage(files []*source.File, barrier Barrier) *Ways {
	return n.search(files, barrier, packageEdges)
}

// search goes backwards, breadth first, from all that is refused. It parses a file only once that
// may mention something already found, so the pure part of a large helper costs next to nothing.
type search struct {
	ways       *Ways
	importers  map[*source.Package][]importer
	parsed     map[*source.File]bool
	mentionsOf map[node][]*edge
	next       []node
}

// importer is a file, with the index of one of its imports.
type importer struct {
	file  *source.File
	index int
}

func (n *Network) search(from []*source.File, barrier Barrier, edgesOfSuspect func(*source.File, Barrier) []edge) *Ways {
	s := &search{
		ways:       &Ways{from: map[node]*Way{}, starts: map[*source.Package]bool{}},
		importers:  map[*source.Package][]importer{},
		parsed:     map[*source.File]bool{},
		mentionsOf: map[node][]*edge{},
	}
	var files []*source.File
	for _, pkg := range n.behind(from) {
		files = append(files, pkg.Importable()...)
	}
	suspects := parallel.Filter(files, barrier.Suspects)
	if len(suspects) == 0 {
		return s.ways
	}
	for _, f := range files {
		for i := range f.Imports {
			if pkg := f.Imports[i].Target.Package; pkg != nil {
				s.importers[pkg] = append(s.importers[pkg], importer{f, i})
			}
		}
	}
	s.add(suspects, func(f *source.File) []edge { return edgesOfSuspect(f, barrier) })
	for len(s.next) > 0 {
		level := s.next
		s.next = nil
		s.add(s.mayMention(level), func(f *source.File) []edge { return symbolEdges(f, nil) })
		for _, to := range level {
			s.stepBack(to)
		}
	}
	return s.ways
}

// add takes in the edges of files.
func (s *search) add(files []*source.File, edgesOf func(*source.File) []edge) {
	for i, edges := range parallel.Map(files, edgesOf) {
		s.parsed[files[i]] = true
		for j := range edges {
			if e := &edges[j]; e.reason != "" {
				s.reach(e, Way{End: e.end, Reason: e.reason, Length: 1, at: e.at})
			} else {
				s.mentionsOf[e.to] = append(s.mentionsOf[e.to], e)
			}
		}
	}
}

func (s *search) reach(by *edge, way Way) {
	if s.ways.from[by.from] == nil && !by.converts() {
		s.ways.from[by.from], s.ways.starts[by.from.pkg] = new(way), true
		s.next = append(s.next, by.from)
	}
}

// stepBack reaches all that mentions a node. It goes in the order of the source, so that the choice
// between equally short ways never varies.
func (s *search) stepBack(to node) {
	edges := s.mentionsOf[to]
	if to.name == OnImport {
		for _, imp := range s.importers[to.pkg] {
			edges = append(edges, &edge{from: node{pkg: imp.file.Package}, at: imp.file.Position(imp.file.Imports[imp.index].Pos)})
		}
	}
	slices.SortStableFunc(edges, func(a, b *edge) int { return a.at.Compare(b.at) })
	rest := s.ways.from[to]
	for _, e := range edges {
		s.reach(e, Way{End: rest.End, Reason: rest.Reason, Length: rest.Length + 1, at: e.at, next: to, rest: rest})
	}
}

// mayMention returns the files, not yet parsed, that may mention one of some declarations.
func (s *search) mayMention(nodes []node) []*source.File {
	var packages []*source.Package
	names := map[*source.Package]map[string]bool{}
	for _, n := range nodes {
		if n.name == OnImport || n.runs != nil {
			continue
		}
		if names[n.pkg] == nil {
			packages, names[n.pkg] = append(packages, n.pkg), map[string]bool{}
		}
		names[n.pkg][n.name] = true
	}
	files := slices.Concat(parallel.Map(packages, func(pkg *source.Package) []*source.File {
		var found []*source.File
		for _, f := range pkg.Importable() {
			if !s.parsed[f] && holdsAny(f, names[pkg]) {
				found = append(found, f)
			}
		}
		for _, imp := range s.importers[pkg] {
			if !s.parsed[imp.file] && imp.file.MayUse(imp.index, func(symbol string) bool { return names[pkg][symbol] }) {
				found = append(found, imp.file)
			}
		}
		return found
	})...)
	return slices.DeleteFunc(files, func(f *source.File) bool {
		repeated := s.parsed[f]
		s.parsed[f] = true
		return repeated
	})
}

func holdsAny(f *source.File, names map[string]bool) bool {
	for name := range names {
		if f.Words().MayHold(name) {
			return true
		}
	}
	return false
}
