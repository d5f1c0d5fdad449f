package syntax

import "bytes"

// wordBytes holds every byte of a name or number. All beyond ASCII count, as they can only be letters.
var wordBytes = func() (set [256]bool) {
	for b := range set {
		set[b] = b >= 0x80 || b == '_' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
	}
	return set
}()

// separators are the bytes that no word holds.
var separators = func() *byteSet {
	set := &byteSet{}
	for b, inWord := range wordBytes {
		if !inWord {
			set.add(byte(b))
		}
	}
	return set
}()

// interrupters start the literals and comments.
const interrupters = "\"`'/"

var interruptions = newByteSet(interrupters)

func isSpace(b byte) bool {
	return b == ' ' || b == '\t' || b == '\r'
}

func isDigit(b byte) bool {
	return '0' <= b && b <= '9'
}

func isQuote(b byte) bool {
	return b == '"' || b == '`' || b == '\''
}

func wordEnd(src []byte, at int) int {
	for at < len(src) && wordBytes[src[at]] {
		at++
	}
	return at
}

func wordStart(src []byte, end int) int {
	for end > 0 && wordBytes[src[end-1]] {
		end--
	}
	return end
}

// commentEnd returns where the comment that starts at an offset ends, and whether it is a whole one.
// The end is the offset itself if no comment starts there.
func commentEnd(src []byte, at int) (end int, closed bool) {
	if at+1 >= len(src) || src[at] != '/' {
		return at, false
	}
	switch src[at+1] {
	case '/':
		if n := bytes.IndexByte(src[at:], '\n'); n >= 0 {
			return at + n, true
		}
		return len(src), true
	case '*':
		if n := bytes.Index(src[at+2:], []byte("*/")); n >= 0 {
			return at + n + 4, true
		}
		return len(src), false
	}
	return at, false
}

// literalEnd returns where the string or rune that starts at an offset ends. As in go/scanner, only
// a raw string that is never closed goes on past its line.
func literalEnd(src []byte, at int) int {
	quote := src[at]
	if quote == '`' {
		if n := bytes.IndexByte(src[at+1:], quote); n >= 0 {
			return at + n + 2
		}
		return len(src)
	}
	for at = inLiteral.next(src, at+1); at < len(src); at = inLiteral.next(src, at+1) {
		switch src[at] {
		case quote:
			return at + 1
		case '\n':
			return at
		case '\\':
			if at+1 < len(src) && src[at+1] != '\n' {
				at++
			}
		}
	}
	return at
}

var inLiteral = newByteSet("\"'\n\\")
