package syntax

import (
	"bytes"
	"go/scanner"
	"go/token"
	"iter"
)

// lexeme is a token with its text and place.
type lexeme struct {
	Pos
	kind   token.Token
	text   string
	offset int
}

// tokens yields the tokens and comments of any input, however broken, but no implied semicolon.
func tokens(src []byte) iter.Seq[lexeme] {
	return func(yield func(lexeme) bool) {
		file := token.NewFileSet().AddFile("", -1, len(src))
		var s scanner.Scanner
		s.Init(file, src, nil, scanner.ScanComments)
		for {
			pos, kind, text := s.Scan()
			if kind == token.SEMICOLON && text == "\n" {
				continue
			}
			if kind == token.EOF || !yield(lexeme{posIn(file, pos), kind, text, file.Offset(pos)}) {
				return
			}
		}
	}
}

// Occurrences yields the offsets at which a text has a whole word, in code, comments and strings alike.
func Occurrences(src []byte, word string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for from := 0; word != ""; {
			n := bytes.Index(src[from:], []byte(word))
			if n < 0 {
				return
			}
			start := from + n
			from = wordEnd(src, start+len(word))
			isWhole := from == start+len(word) && (start == 0 || !isWordByte(src[start-1]))
			if isWhole && !yield(start) {
				return
			}
		}
	}
}

// Selected returns the name that follows the word at an offset and a dot, as Getenv does in os.Getenv.
// The name is "" where a space or a comment beside the dot leaves a doubt that only the parser can
// settle. ok is false if the word is surely not followed by a dot.
func Selected(src []byte, offset int) (name string, ok bool) {
	rest := src[wordEnd(src, offset):]
	if bytes.HasPrefix(rest, []byte(".")) {
		return string(rest[1:wordEnd(rest, 1)]), true
	}
	rest = bytes.TrimLeft(rest, " \t\r\n")
	return "", bytes.HasPrefix(rest, []byte(".")) || bytes.HasPrefix(rest, []byte("/*"))
}

// Word is a name in code, with the name that is selected from it.
type Word struct {
	Text     []byte // empty where Member is selected from a call or another expression
	Member   []byte // empty if no dot and name follow
	IsMember bool   // the word itself follows a dot
}

// Words yields the names and keywords of some code, outside comments and literals.
func Words(code []byte) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		isMember := false
		for at := 0; at < len(code); {
			switch b := code[at]; {
			case b == '"' || b == '`' || b == '\'':
				at = literalEnd(code, at)
			case b == '/':
				at = max(at+1, commentEnd(code, at))
			case b == '.' && bytes.HasPrefix(code[at:], []byte("...")):
				at += len("...")
			case '0' <= b && b <= '9':
				at = wordEnd(code, at)
				if at < len(code) && code[at] == '.' && !bytes.HasPrefix(code[at:], []byte("...")) {
					at++ // 1. is a whole number.
				}
				isMember = false
			case b == '.' || isWordByte(b):
				word := Word{Text: wordAt(code, at), IsMember: isMember || b == '.'}
				at = skipBlank(code, at+len(word.Text))
				if rest := code[at:]; len(rest) > 0 && rest[0] == '.' && !bytes.HasPrefix(rest, []byte("...")) {
					at = skipBlank(code, at+1)
					word.Member = wordAt(code, at)
				}
				isMember = len(word.Member) > 0
				if !yield(word) {
					return
				}
			default:
				at++
			}
		}
	}
}

// HasWord says whether one of the [Words] of some code passes a test.
func HasWord(code []byte, test func(Word) bool) bool {
	for word := range Words(code) {
		if test(word) {
			return true
		}
	}
	return false
}

// AssignedWords yields, with their offsets, the words that may stand on the left of an assignment with =
// or an operator such as +=. Those are the words before it on its line, and on lines that run on into that.
func AssignedWords(src []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for from := 0; ; {
			n := bytes.IndexByte(src[from:], '=')
			if n < 0 {
				return
			}
			before, sign := src[from:from+n], from+n
			start := from + statementStart(before)
			from = sign + 1
			if n == 0 || src[sign-1] == ':' || src[sign-1] == '!' || bytes.HasPrefix(src[sign:], []byte("==")) {
				continue
			}
			for at := start; at < sign; at++ {
				word := wordAt(src, at)
				if len(word) > 0 && !yield(at, word) {
					return
				}
				at += len(word)
			}
		}
	}
}

// statementStart returns the start of the last line of a text, or of the first that runs on into it.
func statementStart(text []byte) int {
	for {
		start := bytes.LastIndexByte(text, '\n') + 1
		text = bytes.TrimRight(text[:start], " \t\r\n")
		if len(text) == 0 || !bytes.ContainsAny(text[len(text)-1:], ",.([") {
			return start
		}
	}
}

// isWordByte is true of the bytes of names and numbers. In code, all bytes beyond ASCII belong to letters.
func isWordByte(b byte) bool {
	return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '_' || b >= 0x80
}

func wordEnd(src []byte, at int) int {
	for at < len(src) && isWordByte(src[at]) {
		at++
	}
	return at
}

func wordAt(src []byte, at int) []byte {
	return src[at:wordEnd(src, at)]
}

// commentEnd returns where the comment that starts at an offset ends, or the offset if none starts there.
func commentEnd(src []byte, at int) int {
	switch rest := src[at:]; {
	case bytes.HasPrefix(rest, []byte("//")):
		if n := bytes.IndexByte(rest, '\n'); n >= 0 {
			return at + n
		}
	case bytes.HasPrefix(rest, []byte("/*")):
		if n := bytes.Index(rest[2:], []byte("*/")); n >= 0 {
			return at + n + len("/**/")
		}
	default:
		return at
	}
	return len(src)
}

// skipBlank returns the offset of the first byte, from an offset on, that is not white space or in a comment.
func skipBlank(src []byte, at int) int {
	for at < len(src) {
		switch b := src[at]; {
		case b == ' ' || b == '\t' || b == '\r' || b == '\n':
			at++
		case b == '/' && commentEnd(src, at) > at:
			at = commentEnd(src, at)
		default:
			return at
		}
	}
	return at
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
	for at++; at < len(src) && src[at] != '\n'; at++ {
		if src[at] == quote {
			return at + 1
		}
		if src[at] == '\\' && at+1 < len(src) && src[at+1] != '\n' {
			at++
		}
	}
	return at
}
