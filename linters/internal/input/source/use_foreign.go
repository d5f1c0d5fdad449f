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
	return func(yield func(Use) bool) {
		parts := f.Outline().Parts
		for i := range parts {
			if !f.foreignUses(&parts[i], parts[i].Summary, yield) {
				return
			}
		}
	}
}

// ForeignUses is like [File.ForeignUses] for one declaration.
func (h Head) ForeignUses() iter.Seq[Use] {
	return func(yield func(Use) bool) {
		part := h.Part
		if !h.Alone {
			part = nil // Only the parser knows which name of a group a mention belongs to.
		}
		h.File.foreignUses(part, func() *syntax.Summary { return &syntax.Summary{Decls: []*syntax.Decl{h.Decl()}} }, yield)
	}
}

// foreignUses reads a part's text as far as that gives a certain answer, and takes the rest from parse.
func (f *File) foreignUses(part *syntax.Part, parse func() *syntax.Summary, yield func(Use) bool) bool {
	scope, more := f.fileScope(), true
	var last syntax.Pos
	if part != nil && len(scope.dotted) == 0 && len(scope.unnamed) == 0 && part.Qualified(scope.qualifiers, func(ref syntax.Ref) bool {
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
	qualifiers, parts := syntax.NewQualifiers(name), f.Outline().Parts
	isQualified := func(ref syntax.Ref) bool { return ref.Qualifier == name }
	for i := range parts {
		if name == "" || !parts[i].Holds(name) {
			continue
		}
		found := false
		certain := parts[i].Qualified(qualifiers, func(syntax.Ref) bool {
			found = true
			return false
		})
		if found || !certain && slices.ContainsFunc(parts[i].Summary().Decls, func(d *syntax.Decl) bool {
			return slices.ContainsFunc(d.Refs, isQualified)
		}) {
			return true
		}
	}
	return false
}
