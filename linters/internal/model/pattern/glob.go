package pattern

import (
	"errors"
	"fmt"
	"strings"
)

// glob is a pattern without braces.
type glob struct {
	segments []segment
	file     bool
	fixed    int // segments other than **
	wild     int // those of them that hold a wildcard
}

func compile(text string) (glob, error) {
	g := glob{file: strings.HasSuffix(text, ".go")}
	for part := range strings.SplitSeq(text, "/") {
		if part == "..." {
			part = anyDepth // as the go command spells it
		}
		switch {
		case part == "" || part == ".":
		case part == "..":
			return glob{}, errors.New("it has ..; patterns stay below the policy's directory")
		case part == anyDepth:
			if !g.endsInSubtree() {
				g.segments = append(g.segments, segment{text: anyDepth})
			}
		case strings.Contains(part, anyDepth):
			return glob{}, fmt.Errorf("%s would match one name only; give ** a segment of its own, or write *", part)
		default:
			s := newSegment(part)
			g.segments = append(g.segments, s)
			g.fixed++
			if s.wild {
				g.wild++
			}
		}
	}
	return g, nil
}

func (g glob) endsInSubtree() bool {
	return len(g.segments) > 0 && g.segments[len(g.segments)-1].text == anyDepth
}

func (g glob) hasAnyDepth() bool {
	return len(g.segments) > g.fixed
}

func (g glob) matches(path Path) bool {
	_, ok := g.match(path, make([]int, 0, usualDepth))
	return ok
}

// usualDepth is the room for depths that spares a match from allocating.
const usualDepth = 8

// match appends the depths at which the fixed segments match, as near the root as they can, to an empty slice.
func (g glob) match(path Path, depths []int) ([]int, bool) {
	names := len(path.folder)
	if g.file {
		// Most files fail by their own name, which is the last segment.
		if !path.file || !g.segments[len(g.segments)-1].matches(path.base) {
			return nil, false
		}
		names++
	}
	if names < g.fixed || names > g.fixed && !g.hasAnyDepth() {
		return nil, false
	}
	// Only the last ** seen ever needs to take more names, which keeps matching from exploding.
	retry, retryName, retryDepths := -1, 0, 0
	for s, n := 0, 0; s < len(g.segments) || n < names; {
		switch {
		case s < len(g.segments) && g.segments[s].text == anyDepth:
			s++
			retry, retryName, retryDepths = s, n, len(depths)
		case s < len(g.segments) && n < names && g.segments[s].matches(path.segment(n)):
			depths = append(depths, n)
			s, n = s+1, n+1
		case retry >= 0 && retryName < names:
			retryName++
			s, n, depths = retry, retryName, depths[:retryDepths]
		default:
			return nil, false
		}
	}
	return depths, true
}
