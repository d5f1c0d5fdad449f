package reach

import (
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// edge leads to a node by a mention or an import. It also leads without one from a type to its
// methods, and from importing a package to its initialisers.
type edge struct {
	to   node
	file *source.File // nil without a mention
	at   syntax.Pos
}

func (e edge) position() finding.Position {
	if e.file == nil {
		return e.to.head.File.Position(e.to.head.Pos())
	}
	return e.file.Position(e.at)
}

func anyNode(node) bool { return true }

// edges yields the edges from a node in the order of the source. It may leave out those to unwanted nodes.
func (w *Ways) edges(from node, wanted func(node) bool) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		if from.isImport() {
			for _, f := range from.pkg.Importable() {
				if !w.importEdges(f, yield) || !w.byPackage && !w.initialiserEdges(f, yield) {
					return
				}
			}
			return
		}
		for head := range from.heads {
			if from.symbol != nil && head.Kind == syntax.Method {
				if !yield(edge{to: node{pkg: from.pkg, head: head}}) {
					return
				}
			} else if !w.mentionEdges(from, head, wanted, yield) {
				return
			}
		}
	}
}

func (w *Ways) importEdges(f *source.File, yield func(edge) bool) bool {
	for i := range f.Imports {
		imp := &f.Imports[i]
		if to, ok := w.node(imp.Target.Package, OnImport); ok && !yield(edge{to, f, imp.Pos}) {
			return false
		}
	}
	return true
}

func (w *Ways) initialiserEdges(f *source.File, yield func(edge) bool) bool {
	if _, ok := slices.BinarySearchFunc(w.leading[f.Package].relevant().files, f, byPath); !ok {
		return true
	}
	for head := range f.Heads() {
		if mayRunOnImport(head) && !w.isSettled(head) && !yield(edge{to: node{pkg: f.Package, head: head}}) {
			return false
		}
	}
	return true
}

// mentionEdges parses a declaration only if it may mention a wanted symbol of its own package, or if roles matter.
func (w *Ways) mentionEdges(from node, head source.Head, wanted func(node) bool, yield func(edge) bool) bool {
	own := w.leading[from.pkg]
	symbols := own.relevant().symbols
	if from.isInitialiser() || head.MayMention(func(name []byte) bool {
		to, ok := own.node(symbols.Spelled(name))
		return ok && wanted(to)
	}) {
		return w.parsedEdges(from, head.Declared(), yield)
	}
	for use := range head.ForeignUses() {
		if use.Import == nil {
			continue
		}
		if to, ok := w.node(use.Import.Target.Package, use.Symbol); ok && !yield(edge{to, head.File, use.Pos}) {
			return false
		}
	}
	return true
}

func (w *Ways) parsedEdges(from node, d source.Declared, yield func(edge) bool) bool {
	var edges []edge
	for use := range d.Uses() {
		pkg := from.pkg
		if use.Import != nil {
			pkg = use.Import.Target.Package
		}
		if from.isInitialiser() && !use.Is(syntax.Runs) {
			continue // Looking up its symbol would read another package for nothing.
		}
		if to, ok := w.node(pkg, use.Symbol); ok && (!from.isInitialiser() || runsOnImport(d, use)) {
			edges = append(edges, edge{to, d.File, use.Pos})
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return a.at.Compare(b.at) })
	return !slices.ContainsFunc(edges, func(e edge) bool { return !yield(e) })
}
