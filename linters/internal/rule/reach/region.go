package reach

import (
	"sync"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

// Region is the open packages behind some files. Many searches can share it.
type Region struct {
	Files []*source.File

	packages  []*source.Package
	rank      map[*source.Package]int // above that of all it imports, unless the imports form a cycle
	importers map[*source.Package][]*source.Package
}

// Behind returns the region that files lead to.
func (n *Network) Behind(files []*source.File) *Region {
	r := &Region{rank: map[*source.Package]int{}, importers: map[*source.Package][]*source.Package{}}
	var visit func(*source.Package)
	visit = func(pkg *source.Package) {
		if _, seen := r.rank[pkg]; seen {
			return
		}
		r.rank[pkg] = -1
		for _, imported := range n.imports[pkg] {
			r.importers[imported] = append(r.importers[imported], pkg)
			visit(imported)
		}
		r.rank[pkg], r.packages, r.Files = len(r.packages), append(r.packages, pkg), append(r.Files, pkg.Importable()...)
	}
	for _, pkg := range n.openImports(files) {
		visit(pkg)
	}
	return r
}

// BySymbol returns the ways that go from declaration to declaration.
func (r *Region) BySymbol(barrier Barrier) *Ways {
	return r.ways(barrier, false)
}

// ByPackage returns the ways that go from package to package. All start at an import.
func (r *Region) ByPackage(barrier Barrier) *Ways {
	return r.ways(barrier, true)
}

// ways finds the packages whose imports lead to a suspect file. No search enters any other.
func (r *Region) ways(barrier Barrier, byPackage bool) *Ways {
	w := &Ways{
		barrier: barrier, byPackage: byPackage, rank: r.rank,
		suspects: map[*source.File]bool{}, settled: map[*source.Package]Settled{}, leading: map[*source.Package]*leading{},
	}
	suspects := parallel.Filter(r.Files, barrier.Suspects)
	for _, pkg := range r.packages {
		if settled := barrier.Settles(pkg); len(settled) > 0 {
			if w.settled[pkg] = settled; settled.refusesAny() {
				suspects = append(suspects, pkg.Importable()...)
			}
		}
	}
	var queue []*source.Package
	for _, f := range suspects {
		w.suspects[f], queue = true, append(queue, f.Package)
	}
	for i := 0; i < len(queue); i++ {
		if pkg := queue[i]; !w.StartIn(pkg) {
			w.leading[pkg] = &leading{pkg: pkg, settled: w.settled[pkg], relevant: sync.OnceValue(func() *relevant { return w.relevantIn(pkg) })}
			queue = append(queue, r.importers[pkg]...)
		}
	}
	return w
}
