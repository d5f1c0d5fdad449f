package source

import (
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// Declared is a declaration with its file.
type Declared struct {
	*syntax.Decl
	File *File
}

// Uses yields all that the declaration mentions.
func (d Declared) Uses() iter.Seq[Use] {
	return func(yield func(Use) bool) {
		if d.File.resolveAll(d.Refs, yield) {
			d.File.resolveKeys(d.Keys, yield)
		}
	}
}

// Head is a declaration that need not have been parsed, with its file.
type Head struct {
	syntax.Head
	File *File
}

// Heads yields the file's heads in order.
func (f *File) Heads() iter.Seq[Head] {
	return func(yield func(Head) bool) {
		for head := range f.Outline().Heads().All() {
			if !yield(Head{head, f}) {
				return
			}
		}
	}
}

// Declared parses the declaration.
func (h Head) Declared() Declared {
	return Declared{h.Decl(), h.File}
}

// Symbol returns a name that the package declares, or nil. It parses nothing.
func (p *Package) Symbol(name string) *Symbol {
	return p.index.of(p.Importable).Symbol(name)
}

// Decls parses and returns the declarations of a name: several if it has one for each platform.
func (p *Package) Decls(name string) []Declared {
	return p.Symbol(name).declared(false)
}

// Methods parses and returns the methods of a type.
func (p *Package) Methods(typeName string) []Declared {
	return p.Symbol(typeName).declared(true)
}

// Visible returns the declarations of a name that this file sees in its own package.
func (f *File) Visible(name string) []Declared {
	p := f.Package
	decls := p.Decls(name)
	if f.Test {
		decls = append(decls, p.testIndex.of(p.TestFiles).Symbol(name).declared(false)...)
	}
	return slices.DeleteFunc(decls, func(d Declared) bool { return d.File.Name != f.Name })
}

// Declarations returns the first-party declarations behind a use in this file.
func (f *File) Declarations(use Use) []Declared {
	switch {
	case use.Import == nil:
		return f.Visible(use.Symbol)
	case use.Import.Target.Package == nil:
		return nil
	}
	return use.Import.Target.Package.Decls(use.Symbol)
}
