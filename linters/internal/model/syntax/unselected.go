package syntax

import (
	"iter"
	"math/bits"
)

// MayMention says whether the declaration may mention a wanted name without a qualifier. It knows
// nothing of scopes, so it also asks about keywords, fields and local names.
func (h Head) MayMention(wanted func(name []byte) bool) bool {
	src := h.outline.src
	from := wordEnd(src, int(h.entry().name))
	if !h.Alone() {
		from, _ = h.Part().bounds() // A constant may repeat the value of one above it.
	}
	for start := range h.Part().unselectedWords(from, wordsAndInterruptions) {
		if wanted(src[start:wordEnd(src, start)]) {
			return true
		}
	}
	return false
}

func wordsAndInterruptions(src []byte, at int) uint64 {
	return interruptions.in(src, at) | separators.in(src, at-1)&^separators.in(src, at)
}

// unselectedWords yields the starts of words in the part's code that do not follow the dot of a selector.
// stopsIn chooses among them, and must also give each byte that may start a literal or comment.
func (p Part) unselectedWords(from int, stopsIn func(src []byte, at int) uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		src := p.outline.src
		_, end := p.bounds()
		code, selected := from, false // where the last literal or comment ends, and whether a dot is still open there
		for at := from; at < end; {
			next := at + blockSize
			for found := stopsIn(src, at); found != 0; found &= found - 1 {
				stop := at + bits.TrailingZeros64(found)
				if stop >= end {
					return
				}
				if wordBytes[src[stop]] {
					if !endsInSelectorDot(src[code:stop], selected) && !yield(stop) {
						return
					}
					continue
				}
				next = interruptionEnd(src[:end], stop)
				code, selected = next, src[stop] == '/' && next > stop+1 && endsInSelectorDot(src[code:stop], selected)
				break
			}
			at = next
		}
	}
}

// endsInSelectorDot takes code without comments and literals. If that is blank, it returns the answer for what came before.
func endsInSelectorDot(code []byte, before bool) bool {
	last := len(code) - 1
	for last >= 0 && code[last] <= ' ' {
		last--
	}
	switch {
	case last < 0:
		return before
	case code[last] != '.', last >= 2 && code[last-1] == '.' && code[last-2] == '.':
		return false
	}
	return !isDigit(code[wordStart(code, last)]) // 1. is a whole number.
}
