package syntax

import (
	"slices"
	"unicode/utf8"
)

// Qualifiers is a set of names that a file's imports have.
type Qualifiers struct {
	names         []string
	first, second byteSet // the bytes that the names and print start with
	beyondASCII   bool    // the sets cannot hold some of those bytes
}

// NewQualifiers returns a set of names.
func NewQualifiers(names ...string) *Qualifiers {
	q := &Qualifiers{names: names}
	q.addStart("print")
	for _, name := range names {
		q.addStart(name)
	}
	return q
}

func (q *Qualifiers) addStart(name string) {
	switch {
	case name == "" || !wordBytes[name[0]]:
	case name[0] >= utf8.RuneSelf || len(name) > 1 && name[1] >= utf8.RuneSelf:
		q.beyondASCII = true
	case len(name) == 1:
		q.first.add(name[0])
		q.second.addAll(separators)
	default:
		q.first.add(name[0])
		q.second.add(name[1])
	}
}

// stopsIn returns a bit for each literal or comment in a block, and for each word that may be one of the names.
func (q *Qualifiers) stopsIn(src []byte, at int) uint64 {
	starts := q.first.in(src, at) & q.second.in(src, at+1)
	if starts != 0 {
		starts &= separators.in(src, at-1)
	}
	return starts | interruptions.in(src, at)
}

// Qualified yields, in order and without parsing, the part's mentions that have one of the
// qualifiers, each with [AnyRole]. A local name is declared before it is used, and is not followed
// by a dot there. So the answer is exact until a qualifier stands alone; at that point Qualified
// stops and returns false, and only the parser can tell the rest. It also stops at print and println.
func (p Part) Qualified(qualifiers *Qualifiers, yield func(Ref) bool) (certain bool) {
	if qualifiers.beyondASCII {
		return false
	}
	from, to := p.bounds()
	src := p.outline.src[:to]
	for start := range p.unselectedWords(from, qualifiers.stopsIn) {
		end := wordEnd(src, start)
		word := src[start:end]
		i := slices.IndexFunc(qualifiers.names, func(name string) bool { return name == string(word) })
		switch {
		case i < 0 && (string(word) == "print" || string(word) == "println"):
			return false
		case i < 0:
		case end+1 >= len(src) || src[end] != '.' || !wordBytes[src[end+1]] || isDigit(src[end+1]):
			return false
		default:
			if !yield(Ref{Qualifier: qualifiers.names[i], Name: string(src[end+1 : wordEnd(src, end+1)]), Pos: p.outline.pos(start), Role: AnyRole}) {
				return true
			}
		}
	}
	return true
}
