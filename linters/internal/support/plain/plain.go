// Package plain words text for a terminal or a log.
package plain

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Text escapes what is not printable, so that a name from the checked code cannot start a line of
// its own or steer a terminal.
func Text(text string) string {
	if isPrintableASCII(text) {
		return text
	}
	unprintable := func(r rune) bool { return !unicode.IsGraphic(r) }
	if text = strings.ToValidUTF8(text, "\uFFFD"); !strings.ContainsFunc(text, unprintable) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if unprintable(r) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// isPrintableASCII tests eight bytes at a time, since every byte of a long report comes through here.
func isPrintableASCII(text string) bool {
	const ones = 0x0101010101010101
	for ; len(text) >= 8; text = text[8:] {
		// Only a byte that is not printable has its top bit set after one of these steps.
		if word := binary.LittleEndian.Uint64([]byte(text[:8])); (word|(word-' '*ones)|(word+ones))&(0x80*ones) != 0 {
			return false
		}
	}
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// Count returns "1 file" or "2 files".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Wrap joins words into rows that are longer than width only if one word is.
func Wrap(words []string, separator string, width int) []string {
	var rows []string
	for _, word := range words {
		if last := len(rows) - 1; last >= 0 && len(rows[last])+len(separator)+len(word) <= width {
			rows[last] += separator + word
		} else {
			rows = append(rows, word)
		}
	}
	return rows
}
