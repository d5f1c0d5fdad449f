package reach

import (
	"maps"
	"slices"

	"github.com/inward-lint/inward/linters/internal/parallel"
	"github.com/inward-lint/inward/linters/internal/source"
)

// Network is the open packages that some files lead to, and the imports between them.
type Network struct {
	open    func(*source.Package) bool
	imports map[*source.Package][]*source.Package
}

// NewNetwork reads all that files import through packages that are open.
func NewNetwork(files []*source.File, open func(*source.Package) bool) *Network {
	n := &Network{open: open, imports: map[*source.Package][]*source.Package{}}
	for level := n.openImports(files); len(level) > 0; {
		source.Preload(level)
		for _, pkg := range level {
			n.imports[pkg] = n.openImports(pkg.Importable())
		}
		next := map[*source.Package]bool{}
		for _, pkg := range level {
			for _, imported := range n.imports[pkg] {
				if _, known := n.imports[imported]; !known {
					next[imported] = true
				}
			}
		}
		level = slices.Collect(maps.Keys(next))
	}
	return n
}

// Files returns the files of all open packages, in no order.
func (n *Network) Files() []*source.File {
	var files []*source.File
	for pkg := range n.imports {
		files = append(files, pkg.Importable()...)
	}
	return files
}

func (n *Network) openImports(files []*source.File) []*source.Package {
	seen := map[*source.Package]bool{nil: true}
	var open []*source.Package
	for _, f := range files {
		for i := range f.Imports {
			if pkg := f.Imports[i].Target.Package; pkg != nil && !seen[pkg] {
				if seen[pkg] = true; n.open(pkg) {
					open = append(open, pkg)
				}
			}
		}
	}
	return open
}

// suspects returns the packages behind files that hold, or import their way to, a suspect file.
// Only they need to be parsed.
func (n *Network) suspects(files []*source.File, barrier Barrier) map[*source.Package]bool {
	reached := n.openImports(files)
	importers := make(map[*source.Package][]*source.Package, len(reached))
	for _, pkg := range reached {
		importers[pkg] = nil
	}
	for i := 0; i < len(reached); i++ {
		for _, imported := range n.imports[reached[i]] {
			if _, known := importers[imported]; !known {
				reached = append(reached, imported)
			}
			importers[imported] = append(importers[imported], reached[i])
		}
	}

	holds := parallel.Map(reached, func(pkg *source.Package) bool {
		return slices.ContainsFunc(pkg.Importable(), barrier.Suspects)
	})
	var queue []*source.Package
	for i, pkg := range reached {
		if holds[i] {
			queue = append(queue, pkg)
		}
	}
	suspects := map[*source.Package]bool{}
	for i := 0; i < len(queue); i++ {
		if pkg := queue[i]; !suspects[pkg] {
			suspects[pkg] = true
			queue = append(queue, importers[pkg]...)
		}
	}
	return suspects
}
