package syntax

import (
	"bytes"
	"iter"
	"slices"
	"sync/atomic"
)

// Outline is a file cut into its top-level declarations, each of which is parsed when it is first
// asked for. It is safe for concurrent use.
type Outline struct {
	Parts     []Part
	Heads     []Head // of all parts, in order
	Stretches int    // as many as [Outline.ByOwner] yields

	src   []byte
	marks []Pos // of every markStep-th byte
}

const markStep = 512

// pos returns the place of an offset.
func (o *Outline) pos(offset int) Pos {
	mark := offset / markStep
	return o.marks[mark].after(o.src[mark*markStep : offset])
}

// Part is one func, type, var, const or import declaration, which may be a group.
type Part struct {
	outline    *Outline
	start, end int32
	summary    atomic.Pointer[Summary]
}

// Head is a declared name, as far as it is known without parsing.
type Head struct {
	Part  *Part
	Kind  DeclKind // Type stands for an alias too
	Alone bool     // its part declares no other name

	continues      bool  // it is a method of the same type as the head before it
	ordinal        int32 // among the heads of its part
	name, receiver extent
}

// extent is a range of offsets. A generated file has many thousand heads, so they are kept small.
type extent struct{ start, end int32 }

// Summary parses all parts.
func (o *Outline) Summary() *Summary {
	all := &Summary{Decls: make([]*Decl, 0, len(o.Heads))}
	for i := range o.Parts {
		part := o.Parts[i].Summary()
		all.Decls, all.Interfaces = append(all.Decls, part.Decls...), append(all.Interfaces, part.Interfaces...)
	}
	return all
}

// ByOwner yields each stretch of methods of one type, and each other head by itself, with its [Head.Owner].
func (o *Outline) ByOwner() iter.Seq2[string, []Head] {
	return func(yield func(string, []Head) bool) {
		for heads := o.Heads; len(heads) > 0; {
			n := 1
			for n < len(heads) && heads[n].continues {
				n++
			}
			if !yield(heads[0].Owner(), heads[:n]) {
				return
			}
			heads = heads[n:]
		}
	}
}

// Summary parses the part.
func (p *Part) Summary() *Summary {
	if p.summary.Load() == nil {
		p.summary.CompareAndSwap(nil, summarize(p.text(), p.outline.pos(int(p.start))))
	}
	return p.summary.Load()
}

// Holds says whether the part holds some text, in code, a comment or a string.
func (p *Part) Holds(text string) bool {
	return bytes.Contains(p.text(), []byte(text))
}

func (p *Part) text() []byte {
	return p.outline.src[p.start:p.end]
}

// Name returns the declared name.
func (h *Head) Name() string {
	return string(h.slice(h.name))
}

// Receiver returns the type of a method.
func (h *Head) Receiver() string {
	return string(h.slice(h.receiver))
}

// Owner returns the name by which other code gets to the declaration: that of a method's type, or its own.
func (h *Head) Owner() string {
	return string(h.owner())
}

func (h *Head) owner() []byte {
	if h.Kind == Method {
		return h.slice(h.receiver)
	}
	return h.slice(h.name)
}

func (h *Head) slice(e extent) []byte {
	return h.Part.outline.src[e.start:e.end]
}

// Pos returns the place of the name.
func (h *Head) Pos() Pos {
	return h.Part.outline.pos(int(h.name.start))
}

// Decl parses the head's part and returns its declaration.
func (h *Head) Decl() *Decl {
	decls := h.Part.Summary().Decls
	isNamed := func(d *Decl) bool { return d.Name == string(h.slice(h.name)) }
	if int(h.ordinal) < len(decls) && isNamed(decls[h.ordinal]) {
		return decls[h.ordinal]
	}
	// The parser reads broken code differently.
	if i := slices.IndexFunc(decls, isNamed); i >= 0 {
		return decls[i]
	}
	return &Decl{Name: h.Name(), Receiver: h.Receiver(), Kind: h.Kind, Pos: h.Pos()}
}
