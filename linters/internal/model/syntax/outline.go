package syntax

import (
	"bytes"
	"sort"
)

// Outline is the top-level declarations of a file. It is safe for concurrent use.
type Outline struct {
	Decls []*Decl // in the order of the source

	statements []*statement
}

// ReadOutline cuts the body of a file into its top-level statements. It passes over all that stands
// between brackets, so it is many times as fast as the parser. The outline keeps src.
func ReadOutline(src []byte, header Header) *Outline {
	o := &Outline{}
	pos, previous := Pos{1, 1}, 0
	starts := statementStarts(src, header.Body)
	for i, start := range starts[:len(starts)-1] {
		pos = pos.after(src[previous:start])
		previous = start
		s := newStatement(src[start:starts[i+1]], start, pos)
		o.statements = append(o.statements, s)
		o.Decls = append(o.Decls, s.decls...)
	}
	return o
}

// Around returns the declarations of the statement that holds an offset: several if it is a group.
func (o *Outline) Around(offset int) []*Decl {
	i := sort.Search(len(o.statements), func(i int) bool { return o.statements[i].offset > offset })
	if i == 0 {
		return nil
	}
	return o.statements[i-1].decls
}

// At returns the declaration that holds a place, or nil for a place in the header.
func (o *Outline) At(pos Pos) *Decl {
	i := sort.Search(len(o.statements), func(i int) bool { return o.statements[i].origin.Compare(pos) > 0 })
	if i == 0 {
		return nil
	}
	return o.statements[i-1].declAt(pos)
}

// statementStarts returns the offsets at which top-level statements start, and then the length of src.
// Text that is no declaration joins the statement above it.
func statementStarts(src []byte, body int) []int {
	var starts []int
	s := &splitter{src: src, at: skipBlank(src, body)}
	for s.at < len(src) {
		if isDeclKeyword(wordAt(src, s.at)) || len(starts) == 0 && src[s.at] != ';' {
			starts = append(starts, s.at)
		}
		s.skipStatement()
		s.at = skipBlank(src, s.at)
	}
	return append(starts, len(src))
}

// Extent is a stretch of a file, in bytes. End is just behind it.
type Extent struct{ Start, End int }

// Bodies returns the braces that end the file's function declarations, without parsing. It returns none
// if a bracket is not closed.
func Bodies(src []byte, header Header) []Extent {
	var bodies []Extent
	s := &splitter{src: src, at: skipBlank(src, header.Body)}
	for s.at < len(src) && !s.unclosed {
		start := s.at
		s.skipStatement()
		if string(wordAt(src, start)) == "func" && s.last.Start > start && src[s.last.Start] == '{' {
			bodies = append(bodies, s.last)
		}
		s.at = skipBlank(src, s.at)
	}
	if s.unclosed {
		return nil
	}
	return bodies
}

func isDeclKeyword(word []byte) bool {
	switch string(word) {
	case "func", "type", "var", "const", "import":
		return true
	}
	return false
}

// splitter moves over Go code by statements. It takes any input.
type splitter struct {
	src      []byte
	at       int
	unclosed bool   // a bracket was never closed, so brackets no longer say where a declaration ends
	last     Extent // the brackets that it passed over last
}

// skipStatement moves past the next semicolon outside brackets, whether it is written or implied.
func (s *splitter) skipStatement() {
	mayEnd := false // after the last token, the end of a line implies a semicolon
	for s.at < len(s.src) {
		start := s.at
		s.at++
		switch b := s.src[start]; b {
		case ' ', '\t', '\r':
		case ';':
			return
		case '\n':
			// A line that starts with func may go on with the one above, as a type or a literal.
			next := wordAt(s.src, s.at)
			if mayEnd || isDeclKeyword(next) && string(next) != "func" {
				return
			}
		case '(', '[', '{':
			s.skipBrackets(start)
			s.last, mayEnd = Extent{start, s.at}, true
		case '"', '`', '\'':
			s.at, mayEnd = literalEnd(s.src, start), true
		case '/':
			s.at = max(s.at, commentEnd(s.src, start))
			isComment := s.at > start+1
			if mayEnd && bytes.IndexByte(s.src[start:s.at], '\n') >= 0 {
				return
			}
			mayEnd = mayEnd && isComment
		default:
			s.at = max(s.at, wordEnd(s.src, start))
			mayEnd = isWordByte(b) && !needsMore(s.src[start:s.at]) || b == ')' || b == ']' || b == '}'
			if '0' <= b && b <= '9' && bytes.HasPrefix(s.src[s.at:], []byte(".")) {
				s.at++ // 1. is a whole number.
			}
		}
	}
}

// needsMore is true of the keywords that can end a line at the top of a file, and imply no semicolon there.
func needsMore(word []byte) bool {
	switch string(word) {
	case "chan", "map", "struct", "interface":
		return true
	}
	return isDeclKeyword(word)
}

// skipBrackets moves behind the bracket that closes the one at an offset. Code that is being typed
// lacks some, but still has its declarations at the start of a line. So once a bracket has stayed
// open to the end of the file, such a line ends every bracket.
func (s *splitter) skipBrackets(open int) {
	opener := s.src[open]
	closer := opener + 2 // ] and } follow [ and { at this distance, and ) follows ( directly.
	if opener == '(' {
		closer = ')'
	}
	src, depth := s.src, 0
	for at := open; at < len(src); at++ {
		if !mattersInBrackets[src[at]] {
			continue
		}
		switch src[at] {
		case opener:
			depth++
		case closer:
			depth--
		case '"', '`', '\'':
			at = literalEnd(src, at) - 1
		case '/':
			at = max(at, commentEnd(src, at)-1)
		case '\n':
			if s.unclosed && isDeclKeyword(wordAt(src, at+1)) {
				s.at = at
				return
			}
		}
		if depth == 0 {
			s.at = at + 1
			return
		}
	}
	s.at = len(src)
	if !s.unclosed {
		s.unclosed = true
		s.skipBrackets(open)
	}
}

var mattersInBrackets = [256]bool{
	'(': true, ')': true, '[': true, ']': true, '{': true, '}': true, '"': true, '`': true, '\'': true, '/': true, '\n': true,
}
