package syntax

import "sync"

// ReadOutline cuts the body of a file into parts. It passes over all that stands between brackets,
// so it is some fifty times as fast as the parser. The outline keeps src.
func ReadOutline(src []byte, header Header) *Outline {
	s := outliners.Get().(*outliner)
	defer outliners.Put(s)
	*s = outliner{cursor: cursor{src: src, at: header.body}, starts: s.starts[:0], found: s.found[:0]}
	for s.skipBlank(); s.at < len(src); s.skipBlank() {
		s.declaration()
	}
	s.src = nil

	o := &Outline{src: src, Parts: make([]Part, len(s.starts)), Heads: make([]Head, len(s.found))}
	pos, counted := Pos{1, 1}, int32(0)
	for i, start := range s.starts {
		pos, counted = pos.after(src[counted:start]), start
		part := &o.Parts[i]
		part.outline, part.start, part.end, part.at = o, start, int32(len(src)), pos
		if i > 0 {
			o.Parts[i-1].end = start
		}
	}
	for i, f := range s.found {
		head := &o.Heads[i]
		*head = Head{Part: &o.Parts[f.part], Kind: f.kind, Alone: true, name: f.name, receiver: f.receiver}
		if i > 0 && s.found[i-1].part == f.part {
			before := &o.Heads[i-1]
			head.ordinal, head.Alone, before.Alone = before.ordinal+1, false, false
		}
	}
	return o
}

type outliner struct {
	cursor
	starts []int32
	found  []foundHead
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
	keyword := s.src[start:wordEnd(s.src, start)]
	if len(s.starts) == 0 || isDeclKeyword(keyword) {
		s.starts = append(s.starts, int32(start))
	}
	s.skipStatement()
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
