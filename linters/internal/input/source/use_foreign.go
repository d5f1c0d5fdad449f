package source

import (
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// ForeignUses yields, in the order of the source, the uses of imports and of the names print and
// println. It is much faster than [File.Uses] because it seldom parses, but a use that it finds
// without parsing has [syntax.AnyRole].
func (f *File) ForeignUses() iter.Seq[Use] {
	return f.UsesOf(anyImport)
}

func anyImport(*Import) bool { return true }

// UsesOf is like [File.ForeignUses], but may leave out the uses of unwanted imports, and so parses less.
func (f *File) UsesOf(wanted func(*Import) bool) iter.Seq[Use] {
	return func(yield func(Use) bool) {
		qualifiers := f.fileScope().qualifiersOf(wanted)
		for part := range f.Outline().Parts() {
			if !f.foreignUses(part, qualifiers, part.Summary, yield) {
				return
			}
		}
	}
}

// qualifiersOf returns the names of some imports, or nil if one of them has no name that is sure.
func (s *fileScope) qualifiersOf(wanted func(*Import) bool) *syntax.Qualifiers {
	if slices.ContainsFunc(s.dotted, wanted) || slices.ContainsFunc(s.unnamed, wanted) {
		return nil
	}
	names := make([]string, 0, len(s.named))
	for name, imp := range s.named {
		if wanted(imp) {
			names = append(names, name)
		}
	}
	return syntax.NewQualifiers(names...)
}

// ForeignUses is like [File.ForeignUses] for one declaration.
func (h Head) ForeignUses() iter.Seq[Use] {
	return func(yield func(Use) bool) {
		var qualifiers *syntax.Qualifiers
		if h.Alone() { // Only the parser knows which name of a group a mention belongs to.
			qualifiers = h.File.fileScope().qualifiers
		}
		h.File.foreignUses(h.Part(), qualifiers, func() *syntax.Summary { return &syntax.Summary{Decls: []*syntax.Decl{h.Decl()}} }, yield)
	}
}

// foreignUses reads a part's text as far as that gives a certain answer, and takes the rest from parse.
// Without qualifiers, that is all of it.
func (f *File) foreignUses(part syntax.Part, qualifiers *syntax.Qualifiers, parse func() *syntax.Summary, yield func(Use) bool) bool {
	scope, more := f.fileScope(), true
	var last syntax.Pos
	if qualifiers != nil && part.Qualified(qualifiers, func(ref syntax.Ref) bool {
		last, more = ref.Pos, yield(Use{ref, scope.named[ref.Qualifier], ref.Name})
		return more
	}) {
		return more
	}
	var uses []Use
	for _, d := range parse().Decls {
		f.usesIn(d, func(use Use) bool {
			if use.Compare(last) > 0 && (use.Import != nil || use.Symbol == "print" || use.Symbol == "println") {
				uses = append(uses, use)
			}
			return true
		})
	}
	slices.SortStableFunc(uses, func(a, b Use) int { return a.Compare(b.Pos) })
	return !slices.ContainsFunc(uses, func(use Use) bool { return !yield(use) })
}

// qualifies says whether the file selects anything from a name that it does not declare locally.
func (f *File) qualifies(name string) bool {
	qualifiers := syntax.NewQualifiers(name)
	isQualified := func(ref syntax.Ref) bool { return ref.Qualifier == name }
	for part := range f.Outline().Parts() {
		if name == "" || !part.Holds(name) {
			continue
		}
		found := false
		certain := part.Qualified(qualifiers, func(syntax.Ref) bool {
			found = true
			return false
		})
		if found || !certain && slices.ContainsFunc(part.Summary().Decls, func(d *syntax.Decl) bool {
			return slices.ContainsFunc(d.Refs, isQualified)
		}) {
			return true
		}
	}
	return false
}
