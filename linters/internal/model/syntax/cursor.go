package syntax

import (
	"bytes"
	"math/bits"
)

// cursor moves over Go code by words, brackets and statements. It takes any input.
type cursor struct {
	src      []byte
	at       int
	unclosed bool // a bracket was never closed, so brackets no longer say where a declaration ends
}

func (c *cursor) sees(b byte) bool {
	return c.at < len(c.src) && c.src[c.at] == b
}

// word passes a word and returns its offset, or 0 if none stands here.
func (c *cursor) word() int32 {
	start := c.at
	if c.at = wordEnd(c.src, start); c.at == start {
		return 0
	}
	return int32(start)
}

// skipBlank passes white space and comments.
func (c *cursor) skipBlank() {
	for c.at < len(c.src) {
		if b := c.src[c.at]; isSpace(b) || b == '\n' {
			c.at++
		} else if end, _ := commentEnd(c.src, c.at); end > c.at {
			c.at = end
		} else {
			return
		}
	}
}

// skipStatement moves past the next semicolon outside brackets, whether it is written or implied.
func (c *cursor) skipStatement() {
	mayEnd := false // after the last token, the end of a line implies a semicolon
	for c.at < len(c.src) {
		start := c.at
		switch b := c.src[start]; {
		case wordBytes[b]:
			c.at = wordEnd(c.src, start)
			mayEnd = !continuesOnNextLine(c.src[start:c.at])
			if isDigit(b) && c.sees('.') {
				c.at++ // 1. is a whole number.
			}
		case isSpace(b):
			c.at++
		case b == '\n', b == ';':
			if c.at++; mayEnd || b == ';' || startsDeclaration(c.src, c.at, false) {
				return
			}
		case nesting[b] > 0:
			c.skipBrackets()
			mayEnd = true
		case b == '/':
			end, _ := commentEnd(c.src, start)
			if c.at = max(end, start+1); end == start {
				mayEnd = false
			} else if mayEnd && bytes.IndexByte(c.src[start:end], '\n') >= 0 {
				return
			}
		case isQuote(b):
			c.at, mayEnd = literalEnd(c.src, start), true
		default:
			c.at, mayEnd = start+1, nesting[b] < 0
		}
	}
}

var inSignature = newByteSet("{;\n" + interrupters)

// skipPlainFunction is a shortcut for skipStatement. It takes only a function that opens a brace on its first
// line, and ends the line on which that is closed. Parentheses hold no semicolon there, so they need no count.
func (c *cursor) skipPlainFunction() bool {
	open := inSignature.next(c.src, c.at)
	if c.unclosed || open == len(c.src) || c.src[open] != '{' {
		return false
	}
	end, closed := closingBracket(c.src, open)
	if !closed || end < len(c.src) && c.src[end] != '\n' && !bytes.HasPrefix(c.src[end:], []byte("\r\n")) {
		return false
	}
	c.at = end
	return true
}

func continuesOnNextLine(word []byte) bool {
	switch string(word) {
	case "func", "type", "var", "const", "import", "chan", "map", "struct", "interface":
		return true
	}
	return false
}

// startsDeclaration says whether a keyword at an offset starts one. A func may also go on with
// the line above, as a type or a literal.
func startsDeclaration(src []byte, at int, funcToo bool) bool {
	word := src[at:wordEnd(src, at)]
	return isDeclKeyword(word) && (funcToo || string(word) != "func")
}

// interrupts is so far below any depth that one comparison finds both the last bracket and the
// start of a literal or comment.
const interrupts = -1 << 30

// nesting says how each byte changes the depth of brackets.
var nesting = [256]int32{
	'(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1,
	'"': interrupts, '`': interrupts, '\'': interrupts, '/': interrupts,
}

// skipBrackets moves from an opening bracket to behind the one that closes it.
func (c *cursor) skipBrackets() {
	if !c.unclosed {
		if end, ok := closingBracket(c.src, c.at); ok {
			c.at = end
			return
		}
		c.unclosed = true
	}
	// Code that is being typed still has its declarations at the start of a line.
	for depth := int32(0); c.at < len(c.src); {
		b := c.src[c.at]
		if b == '\n' && startsDeclaration(c.src, c.at+1, true) {
			return
		}
		if nesting[b] == interrupts {
			c.at = interruptionEnd(c.src, c.at)
		} else if c.at, depth = c.at+1, depth+nesting[b]; depth == 0 {
			return
		}
	}
}

// inside holds the bytes that matter behind each opening bracket. Other kinds of bracket are closed before it is.
var inside = [256]*byteSet{
	'(': newByteSet("()" + interrupters), '[': newByteSet("[]" + interrupters), '{': newByteSet("{}" + interrupters),
}

// closingBracket is the loop that nearly every byte of a generated file goes through.
func closingBracket(src []byte, open int) (end int, closed bool) {
	stops, depth := inside[src[open]], int32(1)
	for at := open + 1; at < len(src); {
		next := at + blockSize
		for found := stops.in(src, at); found != 0; found &= found - 1 {
			stop := at + bits.TrailingZeros64(found)
			if depth += nesting[src[stop]]; depth == 0 {
				return stop + 1, true
			} else if depth < 0 {
				next, depth = interruptionEnd(src, stop), depth-interrupts
				break
			}
		}
		at = next
	}
	return 0, false
}

// interruptionEnd returns the end of the literal, comment or division sign at an offset.
func interruptionEnd(src []byte, at int) int {
	if src[at] != '/' {
		return literalEnd(src, at)
	}
	end, _ := commentEnd(src, at)
	return max(end, at+1)
}
