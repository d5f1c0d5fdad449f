package syntax

import (
	"bytes"
	"sync"
)

// ReadOutline cuts the body of a file into parts. It passes over all that stands between brackets,
// so it is many times as fast as the parser. The outline keeps src.
func ReadOutline(src []byte, header Header) *Outline {
	s := outliners.Get().(*outliner)
	defer outliners.Put(s)
	*s = outliner{cursor: cursor{src: src, at: header.body}, starts: s.starts[:0], found: s.found[:0]}
	for s.skipBlank(); s.at < len(src); s.skipBlank() {
		s.declaration()
	}

	o := &Outline{src: src, marks: marksOf(src), Parts: make([]Part, len(s.starts)), Heads: make([]Head, len(s.found))}
	for i, start := range s.starts {
		part := &o.Parts[i]
		part.outline, part.start, part.end = o, start, int32(len(src))
		if i > 0 {
			o.Parts[i-1].end = start
		}
	}
	for i, f := range s.found {
		head := &o.Heads[i]
		*head = Head{Part: &o.Parts[f.part], Kind: f.kind, Alone: true, name: f.name, receiver: f.receiver}
		if head.continues = i > 0 && s.sameReceiver(s.found[i-1], f); !head.continues {
			o.Stretches++
		}
		if i > 0 && s.found[i-1].part == f.part {
			before := &o.Heads[i-1]
			head.ordinal, head.Alone, before.Alone = before.ordinal+1, false, false
		}
	}
	s.src = nil
	return o
}

func (s *outliner) sameReceiver(a, b foundHead) bool {
	return a.kind == Method && b.kind == Method &&
		(a.receiver == b.receiver || bytes.Equal(s.src[a.receiver.start:a.receiver.end], s.src[b.receiver.start:b.receiver.end]))
}

func marksOf(src []byte) []Pos {
	marks := make([]Pos, 1+len(src)/markStep)
	marks[0] = Pos{1, 1}
	for i := 1; i < len(marks); i++ {
		marks[i] = marks[i-1].after(src[(i-1)*markStep : i*markStep])
	}
	return marks
}

type outliner struct {
	cursor
	starts []int32
	found  []foundHead

	// The last method's text up to its name, and the type in it. Most methods repeat both.
	opening, receiver extent
}

// foundHead is a head whose part does not exist yet.
type foundHead struct {
	kind           DeclKind
	part           int32
	name, receiver extent
}

var outliners = sync.Pool{New: func() any { return &outliner{} }}

// declaration reads one statement at the top of the file. One that is no declaration joins the part above it.
func (s *outliner) declaration() {
	start := s.at
	if opening := s.src[s.opening.start:s.opening.end]; len(opening) > 0 && bytes.HasPrefix(s.src[start:], opening) {
		name := cursor{src: s.src, at: start + len(opening)}
		if word := name.word(); word.end > word.start && s.skipPlainFunction() {
			s.starts = append(s.starts, int32(start))
			s.add(Method, word, s.receiver)
			return
		}
	}
	keyword := s.src[start:wordEnd(s.src, start)]
	if len(s.starts) == 0 || isDeclKeyword(keyword) {
		s.starts = append(s.starts, int32(start))
	}
	if string(keyword) != "func" || !s.skipPlainFunction() {
		s.skipStatement()
	}
	head := cursor{src: s.src[:s.at], at: start + len(keyword)}
	head.skipBlank()
	switch string(keyword) {
	case "func":
		s.function(&head)
	case "type":
		s.specs(&head, Type)
	case "var":
		s.specs(&head, Var)
	case "const":
		s.specs(&head, Const)
	}
}

func isDeclKeyword(word []byte) bool {
	switch string(word) {
	case "func", "type", "var", "const", "import":
		return true
	}
	return false
}

func (s *outliner) function(c *cursor) {
	if !c.sees('(') {
		s.add(Func, c.word(), extent{})
		return
	}
	inside := cursor{src: c.src, at: c.at + 1}
	c.skipBrackets()
	// The type is the last word before the type parameters, as in (p *Page[T]).
	var receiver extent
	for inside.skipBlank(); inside.at < c.at && !inside.sees('['); inside.skipBlank() {
		if word := inside.word(); word.end > word.start {
			receiver = word
		} else {
			inside.at++
		}
	}
	c.skipBlank()
	s.opening, s.receiver = extent{s.starts[len(s.starts)-1], int32(c.at)}, receiver
	s.add(Method, c.word(), receiver)
}

func (s *outliner) specs(c *cursor, kind DeclKind) {
	if !c.sees('(') {
		s.names(*c, kind)
		return
	}
	c.at++
	for c.skipBlank(); c.at < len(c.src) && !c.sees(')'); c.skipBlank() {
		s.names(*c, kind)
		c.skipStatement()
	}
}

// names reads the list of names that starts a spec.
func (s *outliner) names(c cursor, kind DeclKind) {
	for {
		s.add(kind, c.word(), extent{})
		if c.skipBlank(); !c.sees(',') {
			return
		}
		c.at++
		c.skipBlank()
	}
}

func (s *outliner) add(kind DeclKind, name, receiver extent) {
	if name.end > name.start {
		s.found = append(s.found, foundHead{kind: kind, part: int32(len(s.starts) - 1), name: name, receiver: receiver})
	}
}
