package source

import (
	"go/token"
	"iter"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// Use is a mention that has been resolved.
type Use struct {
	syntax.Ref
	Import *Import // nil for a name of the file's own package, or a predeclared one
	Symbol string
}

// String returns the symbol after its import path, if it has one.
func (u Use) String() string {
	if u.Import == nil {
		return u.Symbol
	}
	return u.Import.Path + "." + u.Symbol
}

// fileScope holds the names that a file's imports bring in.
type fileScope struct {
	named   map[string]*Import
	dotted  []*Import
	unnamed []*Import // outside packages that the file never calls by their assumed name

	qualifiers *syntax.Qualifiers // of all imports
}

// KnownName returns the name that an import has in its file, and false if that is only a guess:
// the source of a third party is not at hand, and a package need not be named like its folder.
func (imp *Import) KnownName() (string, bool) {
	if imp.Alias == "" && imp.Target.Package != nil {
		if name := imp.Target.Package.Name(); name != "" {
			return name, true
		}
	}
	return imp.AssumedName(), imp.Alias != "" || imp.Target.Standard
}

func (f *File) fileScope() *fileScope {
	b := f.body()
	b.scoped.Do(func() {
		b.scope = &fileScope{named: map[string]*Import{}}
		var guessed []*Import
		for i := range f.Imports {
			imp := &f.Imports[i]
			switch name, known := imp.KnownName(); {
			case name == "_":
			case name == ".":
				b.scope.dotted = append(b.scope.dotted, imp)
			case known:
				b.scope.named[name] = imp
			default:
				guessed = append(guessed, imp)
			}
		}
		for _, imp := range guessed {
			if name := imp.AssumedName(); b.scope.named[name] == nil && f.qualifies(name) {
				b.scope.named[name] = imp
			} else {
				b.scope.unnamed = append(b.scope.unnamed, imp)
			}
		}
		b.scope.qualifiers = b.scope.qualifiersOf(anyImport)
	})
	return b.scope
}

// Uses yields every use in the file, with the declaration that holds it.
func (f *File) Uses() iter.Seq2[*syntax.Decl, Use] {
	return func(yield func(*syntax.Decl, Use) bool) {
		for _, d := range f.Summary().Decls {
			if !f.usesIn(d, func(use Use) bool { return yield(d, use) }) {
				return
			}
		}
	}
}

// usesIn leaves out the keys of literals unless they may come from an import, since telling them
// from field names takes the package's other files.
func (f *File) usesIn(d *syntax.Decl, yield func(Use) bool) bool {
	return f.resolveAll(d.Refs, yield) && (len(f.fileScope().dotted) == 0 || f.resolveKeys(d.Keys, yield))
}

// Resolve yields what mentions in this file refer to. Where the source leaves a choice between
// outside packages, it yields each.
func (f *File) Resolve(refs ...syntax.Ref) iter.Seq[Use] {
	return func(yield func(Use) bool) { f.resolveAll(refs, yield) }
}

func (f *File) resolveAll(refs []syntax.Ref, yield func(Use) bool) bool {
	scope := f.fileScope()
	for _, ref := range refs {
		if !f.resolve(scope, ref, yield) {
			return false
		}
	}
	return true
}

func (f *File) resolve(scope *fileScope, ref syntax.Ref, yield func(Use) bool) bool {
	if imp := scope.named[ref.Qualifier]; imp != nil {
		return yield(Use{ref, imp, ref.Name})
	}
	first, whole := ref.Name, ref
	if ref.Qualifier != "" {
		// The first name is a value or a type, and what is selected from it is not known.
		first, whole.Role = ref.Qualifier, ref.Role&syntax.Runs
	}
	mayBeDotted := len(scope.dotted) > 0 && token.IsExported(first)
	mayBeUnnamed := len(scope.unnamed) > 0 && ref.Qualifier != "" && token.IsExported(ref.Name)
	if !mayBeDotted && !mayBeUnnamed || len(f.Visible(first)) > 0 {
		return yield(Use{whole, nil, first})
	}
	if mayBeDotted {
		for _, imp := range scope.providers(first) {
			if !yield(Use{whole, imp, first}) {
				return false
			}
		}
	}
	if mayBeUnnamed {
		for _, imp := range scope.namedLike(first) {
			if !yield(Use{ref, imp, ref.Name}) {
				return false
			}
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

// namedLike returns the unnamed imports that a qualifier may mean: those that spell it, or else all.
func (s *fileScope) namedLike(qualifier string) []*Import {
	var spelled []*Import
	for _, imp := range s.unnamed {
		if strings.Contains(strings.ToLower(imp.Path), qualifier) {
			spelled = append(spelled, imp)
		}
	}
	if spelled == nil {
		return s.unnamed
	}
	return spelled
}

// MayUse says, without parsing, whether the file may use a wanted exported symbol of its import number i.
func (f *File) MayUse(i int, wanted func(symbol string) bool) bool {
	return f.mayMention(i, func(m syntax.Mention) bool { return wanted(m.Symbol) })
}

// MayEmbed is like [File.MayUse] for the uses that have the role [syntax.Embedded].
func (f *File) MayEmbed(i int, wanted func(symbol string) bool) bool {
	return f.mayMention(i, func(m syntax.Mention) bool { return m.MayBeEmbedded && wanted(m.Symbol) })
}

func (f *File) mayMention(i int, wanted func(syntax.Mention) bool) bool {
	imp := &f.Imports[i]
	name, known := imp.KnownName()
	if name == "_" {
		return false
	}
	sketch := f.Sketch()
	if name == "." || name != imp.AssumedName() || sketch.Opaque {
		return true
	}
	mentioned := false
	for _, m := range sketch.Mentions {
		if int(m.Import) == i {
			if mentioned = true; wanted(m) {
				return true
			}
		}
	}
	// With no mention, a guessed name was wrong, or another import's guess took the mentions.
	return !mentioned && (!known || slices.ContainsFunc(f.Imports[:i], func(o Import) bool { return o.AssumedName() == name }))
}
