package syntax

import (
	"bytes"
	"iter"
	"sync"
	"sync/atomic"
)

// Outline is a file cut into its top-level declarations, each of which is parsed when it is first
// asked for. It is safe for concurrent use.
type Outline struct {
	Stretches int // as many as [Outline.ByOwner] yields

	src   []byte
	marks []Pos // of every markStep-th byte

	// A generated file has many thousand entries, so they are small and hold no pointer for the collector to follow.
	parts []partEntry // with one more for the end of the file
	heads []headEntry

	firstParse sync.Once
	summaries  []atomic.Pointer[Summary] // of each part
}

type partEntry struct{ start, firstHead int32 }

const markStep = 1024

// pos returns the place of an offset.
func (o *Outline) pos(offset int) Pos {
	mark := offset / markStep
	return o.marks[mark].after(o.src[mark*markStep : offset])
}

// Parts yields the parts in order.
func (o *Outline) Parts() iter.Seq[Part] {
	return func(yield func(Part) bool) {
		for i := range len(o.parts) - 1 {
			if !yield(Part{o, int32(i)}) {
				return
			}
		}
	}
}

// Heads returns those of all parts.
func (o *Outline) Heads() Heads {
	return Heads{o, 0, int32(len(o.heads))}
}

// ByOwner yields each stretch of methods of one type, and each other head by itself, with its [Head.Owner].
func (o *Outline) ByOwner() iter.Seq2[[]byte, Heads] {
	return func(yield func([]byte, Heads) bool) {
		for from, to := 0, 1; from < len(o.heads); from, to = to, to+1 {
			for to < len(o.heads) && o.heads[to].continues {
				to++
			}
			if !yield(o.head(int32(from)).owner(), Heads{o, int32(from), int32(to)}) {
				return
			}
		}
	}
}

// Summary parses all parts.
func (o *Outline) Summary() *Summary {
	all := &Summary{Decls: make([]*Decl, 0, len(o.heads))}
	for part := range o.Parts() {
		parsed := part.Summary()
		all.Decls, all.Interfaces = append(all.Decls, parsed.Decls...), append(all.Interfaces, parsed.Interfaces...)
	}
	return all
}

// Part is one func, type, var, const or import declaration, which may be a group.
type Part struct {
	outline *Outline
	index   int32
}

// Summary parses the part.
func (p Part) Summary() *Summary {
	o := p.outline
	o.firstParse.Do(func() { o.summaries = make([]atomic.Pointer[Summary], len(o.parts)) })
	summary := &o.summaries[p.index]
	if summary.Load() == nil {
		start, end := p.bounds()
		summary.CompareAndSwap(nil, summarize(o.src[start:end], o.pos(start)))
	}
	return summary.Load()
}

// Holds says whether the part holds some text, in code, a comment or a string.
func (p Part) Holds(text string) bool {
	start, end := p.bounds()
	return bytes.Contains(p.outline.src[start:end], []byte(text))
}

func (p Part) bounds() (start, end int) {
	parts := p.outline.parts
	return int(parts[p.index].start), int(parts[p.index+1].start)
}

func (p Part) heads() Heads {
	parts := p.outline.parts
	return Heads{p.outline, parts[p.index].firstHead, parts[p.index+1].firstHead}
}
