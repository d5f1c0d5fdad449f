package source

import (
	"bytes"
	"go/ast"
	"go/token"
	"iter"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// Use is a reference that has been resolved to a symbol.
type Use struct {
	Import *Import // nil for a name of the file's own package, and for a predeclared one other than print and println
	Symbol string
	Member string // what is selected from the symbol if that has no qualifier, as Close in conn.Close

	In   Decl
	Node ast.Expr
	syntax.Span
}

// String returns the symbol after its import path, if it has one.
func (u Use) String() string {
	if u.Import == nil {
		return u.Symbol
	}
	return u.Import.Target.Qualify(u.Symbol)
}

// Qualify returns the full name of one of the target's symbols. print and println have no other.
func (t *Target) Qualify(symbol string) string {
	if t == Builtin {
		return symbol
	}
	return t.Path + "." + symbol
}

// Package returns the first-party package that may declare the symbol, or nil.
func (u Use) Package() *Package {
	if u.Import == nil {
		return u.In.File.Package
	}
	return u.Import.Target.Package
}

// Declarations returns the first-party declarations of the symbol.
func (u Use) Declarations() []Decl {
	switch {
	case u.Import == nil:
		return u.In.File.Visible(u.Symbol)
	case u.Package() == nil:
		return nil
	}
	return u.Package().Decls(u.Symbol)
}

// Uses yields all that the declaration refers to, in the order of the source.
func (d Decl) Uses() iter.Seq[Use] {
	return d.resolveAll(d.Refs())
}

// UsesIn is like [Decl.Uses] for a part of the declaration's tree.
func (d Decl) UsesIn(n ast.Node) iter.Seq[Use] {
	return d.resolveAll(d.RefsIn(n))
}

// Resolve returns what an expression in the declaration refers to if it is just a name, with or
// without type arguments. Where the source leaves a choice between outside packages, it returns each.
func (d Decl) Resolve(e ast.Expr) []Use {
	name, _ := syntax.Named(e)
	if name == nil {
		return nil
	}
	return slices.Collect(d.UsesIn(name))
}

// Declarations returns the first-party declarations behind an expression that is just a name.
func (d Decl) Declarations(e ast.Expr) []Decl {
	var decls []Decl
	for _, use := range d.Resolve(e) {
		decls = append(decls, use.Declarations()...)
	}
	return decls
}

func (d Decl) resolveAll(refs []syntax.Ref) iter.Seq[Use] {
	return func(yield func(Use) bool) {
		for _, ref := range refs {
			if !d.resolve(ref, yield) {
				return
			}
		}
	}
}

// resolve yields the uses of one reference, and returns false as soon as yield does.
func (d Decl) resolve(ref syntax.Ref, yield func(Use) bool) bool {
	f, scope := d.File, d.File.importScope()
	found := func(imp *Import, symbol, member string) bool {
		return yield(Use{imp, symbol, member, d, ref.Node, d.Span(ref.Node)})
	}
	if imp := scope.named[ref.Qualifier]; imp != nil {
		return found(imp, ref.Name, "")
	}
	if ref.KeyOf != nil && d.isFieldName(ref) {
		return true
	}
	first, member := ref.Name, ""
	if ref.Qualifier != "" {
		first, member = ref.Qualifier, ref.Name
	}
	prints := first == "print" || first == "println"
	mayBeDotted := len(scope.dotted) > 0 && token.IsExported(first)
	mayBeMisnamed := token.IsExported(member) && len(f.misnamedImports()) > 0
	switch {
	case !prints && !mayBeDotted && !mayBeMisnamed, len(f.Visible(first)) > 0:
		return found(nil, first, member)
	case prints:
		return found(BuiltinImport, first, member)
	}
	if mayBeDotted {
		for _, imp := range scope.providers(first) {
			if !found(imp, first, member) {
				return false
			}
		}
	}
	if mayBeMisnamed {
		for _, imp := range namedLike(f.misnamedImports(), first) {
			if !found(imp, member, "") {
				return false
			}
		}
	}
	return true
}

// isFieldName says whether the key in a composite literal names a field, and so refers to nothing.
func (d Decl) isFieldName(key syntax.Ref) bool {
	if len(d.File.importScope().dotted) == 0 && d.File.Package.Symbol(key.Name) == nil {
		return true // Most keys can be nothing else, so their literal's type need not be looked up.
	}
	_, container := d.container(key.KeyOf)
	return container == nil
}

// fileScope holds the names that a file's imports bring in.
type fileScope struct {
	named    map[string]*Import
	dotted   []*Import
	guessed  []*Import // third-party packages without an alias, whose names are not known for sure
	misnamed lazy[[]*Import]
}

// KnownName returns the name that an import has in its file, and false if that is only a guess:
// the source of a third party is not at hand, and a package need not be named like its folder.
func (imp *Import) KnownName() (string, bool) {
	if pkg := imp.Target.Package; imp.Alias == "" && pkg != nil && pkg.Name() != "" {
		return pkg.Name(), true
	}
	return imp.AssumedName(), imp.Alias != "" || imp.Target.Standard
}

func (f *File) importScope() *fileScope {
	return f.scope.get(func() *fileScope {
		scope := &fileScope{named: make(map[string]*Import, len(f.Imports))}
		for i := range f.Imports {
			imp := &f.Imports[i]
			switch name, known := imp.KnownName(); {
			case name == "_":
			case name == ".":
				scope.dotted = append(scope.dotted, imp)
			case known:
				scope.named[name] = imp
			default:
				scope.guessed = append(scope.guessed, imp)
			}
		}
		for _, imp := range scope.guessed {
			if name := imp.AssumedName(); name != "" && scope.named[name] == nil {
				scope.named[name] = imp
			}
		}
		return scope
	})
}

// misnamedImports returns the imports whose names were guessed wrong.
func (f *File) misnamedImports() []*Import {
	scope := f.importScope()
	return scope.misnamed.get(func() []*Import { return filter(scope.guessed, f.isMisnamed) })
}

// isMisnamed is true of an import whose guessed name the file never uses, or another import has.
func (f *File) isMisnamed(imp *Import) bool {
	name, known := imp.KnownName()
	if known {
		return false
	}
	if f.importScope().named[name] != imp {
		return true
	}
	for d := range f.declsThatMaySelect(name, AnySymbol) {
		if slices.ContainsFunc(d.Refs(), func(ref syntax.Ref) bool { return ref.Qualifier == name }) {
			return false
		}
	}
	return true
}

// providers returns the dot imports that may declare a name.
func (s *fileScope) providers(name string) []*Import {
	var outside []*Import
	for _, imp := range s.dotted {
		if pkg := imp.Target.Package; pkg == nil {
			outside = append(outside, imp)
		} else if len(pkg.Decls(name)) > 0 {
			return []*Import{imp}
		}
	}
	return outside
}

// namedLike returns the misnamed imports that a qualifier may mean: those that spell it, or else all.
func namedLike(misnamed []*Import, qualifier string) []*Import {
	spelled := filter(misnamed, func(imp *Import) bool { return strings.Contains(strings.ToLower(imp.Path), qualifier) })
	if spelled == nil {
		return misnamed
	}
	return spelled
}

// MayUse says whether the declaration may use an import of its file. It is an upper bound that parses nothing.
func (d Decl) MayUse(imp *Import) bool {
	name, known := imp.KnownName()
	if imp == BuiltinImport {
		name = "print"
	}
	return name == "." || d.MayContain(name) || !known && slices.Contains(d.File.misnamedImports(), imp)
}

// AnySymbol asks [File.Uses] for all uses.
func AnySymbol(string) bool { return true }

// Uses yields, in the order of the source, the file's uses of the wanted symbols of one of its imports
// or of [BuiltinImport]. wanted may also be asked about words that turn out to be no use.
//
// Most files have no such use, and most of the others have it in few declarations. So Uses first
// searches the text for the import's name, and parses only the declarations in which that is followed
// by a wanted symbol.
func (f *File) Uses(imp *Import, wanted func(symbol string) bool) iter.Seq[Use] {
	return func(yield func(Use) bool) {
		name, _ := imp.KnownName()
		decls, mayBeUse := f.declsThatMaySelect(name, wanted), func(ref syntax.Ref) bool { return ref.Qualifier == name }
		switch {
		case name == "_":
			return
		case imp == BuiltinImport:
			decls, mayBeUse = f.declsThatMayPrint(), func(ref syntax.Ref) bool { return strings.HasPrefix(ref.Name, "print") }
		case name == "." || f.isMisnamed(imp):
			decls, mayBeUse = f.Decls(), func(syntax.Ref) bool { return true }
		}
		var last syntax.Pos // The names of a group may share their type or their value, which is one use.
		for d := range decls {
			for use := range d.resolveAll(filter(d.Refs(), mayBeUse)) {
				if use.Import != imp || use.Compare(last) <= 0 || !wanted(use.Symbol) {
					continue
				}
				last = use.Pos
				if !yield(use) {
					return
				}
			}
		}
	}
}

func (f *File) declsThatMaySelect(qualifier string, wanted func(symbol string) bool) iter.Seq[Decl] {
	offsets := func(yield func(int) bool) {
		for offset := range syntax.Occurrences(f.Text(), qualifier) {
			symbol, ok := syntax.Selected(f.Text(), offset)
			if ok && (symbol == "" || wanted(symbol)) && !yield(offset) {
				return
			}
		}
	}
	return f.declsAround(offsets, func(w syntax.Word) bool {
		return string(w.Text) == qualifier && len(w.Member) > 0 && wanted(string(w.Member))
	})
}

func (f *File) declsThatMayPrint() iter.Seq[Decl] {
	offsets := slices.Collect(syntax.Occurrences(f.Text(), "print"))
	offsets = slices.AppendSeq(offsets, syntax.Occurrences(f.Text(), "println"))
	slices.Sort(offsets)
	return f.declsAround(slices.Values(offsets), func(w syntax.Word) bool { return bytes.HasPrefix(w.Text, []byte("print")) })
}

// declsAround yields, each once, the declarations that hold some ascending offsets. It leaves out those
// that have no fitting word in their code, since an offset may lie in a comment or a string.
func (f *File) declsAround(offsets iter.Seq[int], fits func(syntax.Word) bool) iter.Seq[Decl] {
	return func(yield func(Decl) bool) {
		var last *syntax.Decl
		for offset := range offsets {
			group := f.readOutline().Around(offset)
			if len(group) == 0 || group[0] == last {
				continue
			}
			last = group[0]
			if !syntax.HasWord(last.Text(), fits) {
				continue
			}
			for _, d := range group {
				if !yield(Decl{d, f}) {
					return
				}
			}
		}
	}
}
