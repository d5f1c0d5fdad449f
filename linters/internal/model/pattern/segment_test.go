package pattern

import (
	"testing"

	"github.com/bmatcuk/doublestar/v4"
)

func TestSegmentMatchesAsDoublestarDoes(t *testing.T) {
	texts := []string{"*", "a*", "*a", "a*a", "ab*ba", "*.go", "*_é.go", "*a*", "a?*", "*[ab]", "[*]", "a]*", "aba"}
	names := []string{"a", "b", "aa", "ab", "aba", "abba", "abcba", ".go", "a.go", "a_é.go", "*", "a]", "é"}
	for _, text := range texts {
		s := newSegment(text)
		for _, name := range names {
			if got, want := s.matches(name), doublestar.MatchUnvalidated(text, name); got != want {
				t.Errorf("%q on %q: got %v, want %v", text, name, got, want)
			}
		}
	}
}
