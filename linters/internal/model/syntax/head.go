package syntax

import (
	"iter"
	"slices"
)

// Head is a declared name, as far as it is known without parsing.
type Head struct {
	outline *Outline
	index   int32
	Kind    DeclKind // Type stands for an alias too
}

type headEntry struct {
	part           int32
	name, receiver int32 // the offsets of words, or 0
	kind           DeclKind
	continues      bool // it is a method of the same type as the head before it
}

func (o *Outline) head(index int32) Head {
	return Head{o, index, o.heads[index].kind}
}

// Heads is some heads that follow each other in a file.
type Heads struct {
	outline  *Outline
	from, to int32
}

// All yields the heads in order.
func (h Heads) All() iter.Seq[Head] {
	return func(yield func(Head) bool) {
		for i := h.from; i < h.to; i++ {
			if !yield(h.outline.head(i)) {
				return
			}
		}
	}
}

func (h Head) entry() *headEntry {
	return &h.outline.heads[h.index]
}

// Part returns the declaration or the group that holds the head.
func (h Head) Part() Part {
	return Part{h.outline, h.entry().part}
}

// Alone says whether the head's part declares no other name.
func (h Head) Alone() bool {
	all := h.Part().heads()
	return all.to-all.from == 1
}

// Name returns the declared name.
func (h Head) Name() string {
	return string(h.name())
}

// Receiver returns the type of a method.
func (h Head) Receiver() string {
	return string(wordAt(h.outline.src, h.entry().receiver))
}

// Owner returns the name by which other code gets to the declaration: that of a method's type, or its own.
func (h Head) Owner() string {
	return string(h.owner())
}

func (h Head) name() []byte {
	return wordAt(h.outline.src, h.entry().name)
}

func (h Head) owner() []byte {
	if h.Kind == Method {
		return wordAt(h.outline.src, h.entry().receiver)
	}
	return h.name()
}

// wordAt takes 0 for no word, since no declaration can stand there.
func wordAt(src []byte, start int32) []byte {
	if start == 0 {
		return nil
	}
	return src[start:wordEnd(src, int(start))]
}

// Pos returns the place of the name.
func (h Head) Pos() Pos {
	return h.outline.pos(int(h.entry().name))
}

// Decl parses the head's part and returns its declaration.
func (h Head) Decl() *Decl {
	decls := h.Part().Summary().Decls
	isNamed := func(d *Decl) bool { return d.Name == string(h.name()) }
	if ordinal := int(h.index - h.Part().heads().from); ordinal < len(decls) && isNamed(decls[ordinal]) {
		return decls[ordinal]
	}
	// The parser reads broken code differently.
	if i := slices.IndexFunc(decls, isNamed); i >= 0 {
		return decls[i]
	}
	return &Decl{Name: h.Name(), Receiver: h.Receiver(), Kind: h.Kind, Pos: h.Pos()}
}
