package source

import (
	"slices"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// Mentions receives what some code may refer to, with repeats. It is an upper bound for which nothing
// is parsed: a field or a local name may pass for a symbol.
type Mentions struct {
	// Among says in which first-party packages to look for symbols.
	Among func(*Package) bool
	// Symbol gets each symbol that such a package declares.
	Symbol func(pkg *Package, name string)
	// Member gets the name of each field or method that is selected.
	Member func(name []byte)
}

// Scan reports the mentions in a part of a file's text.
func (m Mentions) Scan(f *File, code []byte) {
	scope := f.importScope()
	unqualified := []*Package{f.Package}
	for _, imp := range scope.dotted {
		unqualified = append(unqualified, imp.Target.Package)
	}
	unqualified = slices.DeleteFunc(unqualified, func(pkg *Package) bool { return pkg == nil || !m.Among(pkg) })

	type qualifiedName struct {
		*Import
		name []byte
	}
	qualified := make([]qualifiedName, 0, 16)
	var shadowed []*Import
	for word := range syntax.Words(code) {
		var imp *Import
		if !word.IsMember {
			imp = scope.named[string(word.Text)]
			for _, pkg := range unqualified {
				m.symbol(pkg, word.Text)
			}
		}
		switch {
		case imp != nil && len(word.Member) > 0:
			qualified = append(qualified, qualifiedName{imp, word.Member})
		case imp != nil && !slices.Contains(shadowed, imp):
			// Only a local name stands with no dot behind it. It is often named like the package that it comes from.
			shadowed = append(shadowed, imp)
		case len(word.Member) > 0:
			m.Member(word.Member)
		}
	}
	for _, q := range qualified {
		if pkg := q.Target.Package; pkg != nil && m.Among(pkg) {
			m.symbol(pkg, q.name)
		}
		if slices.Contains(shadowed, q.Import) {
			m.Member(q.name)
		}
	}
}

func (m Mentions) symbol(pkg *Package, name []byte) {
	if string(name) != "_" && pkg.symbols()[string(name)] != nil {
		m.Symbol(pkg, string(name))
	}
}
