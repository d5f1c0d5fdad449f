package pattern

import (
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// segment is the part of a glob between two slashes.
type segment struct {
	text string
	wild bool

	// Nearly every wildcard is a single *, and comparing the text around it is much faster than doublestar.
	oneStar        bool
	prefix, suffix string
}

const wildcards = "*?["

func newSegment(text string) segment {
	s := segment{text: text, wild: strings.ContainsAny(text, wildcards)}
	s.prefix, s.suffix, s.oneStar = strings.Cut(text, "*")
	s.oneStar = s.oneStar && !strings.ContainsAny(s.prefix+s.suffix, wildcards)
	return s
}

func (s *segment) matches(name string) bool {
	switch {
	case !s.wild:
		return s.text == name
	case s.oneStar:
		rest, ok := strings.CutPrefix(name, s.prefix)
		return ok && strings.HasSuffix(rest, s.suffix)
	}
	return doublestar.MatchUnvalidated(s.text, name)
}
