package reach

import (
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// node is something that brings other code along. With neither symbol nor head, it is the act of
// importing a package.
type node struct {
	pkg    *source.Package
	symbol *source.Symbol
	head   source.Head // a method, or the part of a variable or of init that runs on import
	known  *memory     // nil with a head: only its owner leads there, so it is not worth remembering
}

func (n node) String() string {
	switch {
	case n.symbol != nil:
		return n.pkg.Name() + "." + n.symbol.Name
	case n.head.File == nil:
		return n.pkg.ImportPath()
	case n.head.Kind == syntax.Method:
		return n.pkg.Name() + "." + n.head.Receiver() + "." + n.head.Name()
	}
	return n.pkg.Name() + "." + n.head.Name()
}

func (n node) isImport() bool {
	return n.symbol == nil && n.head.File == nil
}

func (n node) isInitialiser() bool {
	return n.head.File != nil && n.head.Kind != syntax.Method
}

// node returns the node of a symbol or of [OnImport], and false if no way can start there.
func (w *Ways) node(pkg *source.Package, name string) (node, bool) {
	leading := w.leading[pkg]
	switch {
	case leading == nil:
		return node{}, false
	case name == OnImport:
		return node{pkg: pkg, known: &leading.onImport}, true
	case w.byPackage:
		return node{}, false
	}
	return leading.node(leading.relevant().symbols.Symbol(name))
}

// leading is a package whose imports lead to a suspect file.
type leading struct {
	pkg      *source.Package
	settled  Settled
	relevant func() *relevant
	onImport memory
}

// node takes one of the relevant symbols, or nil.
func (l *leading) node(symbol *source.Symbol) (node, bool) {
	if symbol == nil || l.settled.has(symbol.Name) {
		return node{}, false
	}
	return node{pkg: l.pkg, symbol: symbol, known: &l.relevant().known[symbol.Number]}, true
}

// heads yields the declarations that make up a node other than an import, with a type's methods.
func (n node) heads(yield func(source.Head) bool) {
	if n.symbol == nil {
		yield(n.head)
	} else {
		n.symbol.Heads()(yield)
	}
}

// isSettled says whether a declaration is not to be searched, by its own name or that of its receiver.
func (w *Ways) isSettled(head source.Head) bool {
	settled := w.settled[head.File.Package]
	return len(settled) > 0 && settled.has(head.Owner())
}
