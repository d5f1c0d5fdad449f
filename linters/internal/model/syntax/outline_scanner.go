package syntax

import (
	"bytes"
	"slices"
	"sync"
)

// ReadOutline cuts the body of a file into parts. It passes over all that stands between brackets,
// so it is many times as fast as the parser. The outline keeps src.
func ReadOutline(src []byte, header Header) *Outline {
	s := outliners.Get().(*outliner)
	defer outliners.Put(s)
	*s = outliner{cursor: cursor{src: src, at: header.body}, parts: s.parts[:0], heads: s.heads[:0]}
	for s.skipBlank(); s.at < len(src); s.skipBlank() {
		s.declaration()
	}
	s.startPart(len(src))
	s.src, s.opening = nil, nil
	return &Outline{Stretches: s.stretches, src: src, marks: marksOf(src), parts: slices.Clone(s.parts), heads: slices.Clone(s.heads)}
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
	parts     []partEntry
	heads     []headEntry
	stretches int

	// The last method's text up to its name, and the type in it. Most methods repeat both.
	opening  []byte
	receiver int32
}

var outliners = sync.Pool{New: func() any { return &outliner{} }}

// declaration reads one statement at the top of the file. One that is no declaration joins the part above it.
func (s *outliner) declaration() {
	start := s.at
	if name := start + len(s.opening); name > start && name < len(s.src) && wordBytes[s.src[name]] &&
		bytes.HasPrefix(s.src[start:], s.opening) && s.skipPlainFunction() {
		s.startPart(start)
		s.add(Method, int32(name), s.receiver)
		return
	}
	keyword := s.src[start:wordEnd(s.src, start)]
	if len(s.parts) == 0 || isDeclKeyword(keyword) {
		s.startPart(start)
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
		s.add(Func, c.word(), 0)
		return
	}
	inside := cursor{src: c.src, at: c.at + 1}
	c.skipBrackets()
	// The type is the last word before the type parameters, as in (p *Page[T]).
	var receiver int32
	for inside.skipBlank(); inside.at < c.at && !inside.sees('['); inside.skipBlank() {
		if word := inside.word(); word != 0 {
			receiver = word
		} else {
			inside.at++
		}
	}
	c.skipBlank()
	s.opening, s.receiver = c.src[s.parts[len(s.parts)-1].start:c.at], receiver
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
		s.add(kind, c.word(), 0)
		if c.skipBlank(); !c.sees(',') {
			return
		}
		c.at++
		c.skipBlank()
	}
}

func (s *outliner) startPart(at int) {
	s.parts = append(s.parts, partEntry{start: int32(at), firstHead: int32(len(s.heads))})
}

func (s *outliner) add(kind DeclKind, name, receiver int32) {
	if name == 0 {
		return
	}
	continues := kind == Method && s.lastWasMethodOf(receiver)
	if !continues {
		s.stretches++
	}
	s.heads = append(s.heads, headEntry{part: int32(len(s.parts) - 1), name: name, receiver: receiver, kind: kind, continues: continues})
}

func (s *outliner) lastWasMethodOf(receiver int32) bool {
	if len(s.heads) == 0 {
		return false
	}
	last := &s.heads[len(s.heads)-1]
	return last.kind == Method && (last.receiver == receiver || bytes.Equal(wordAt(s.src, last.receiver), wordAt(s.src, receiver)))
}
