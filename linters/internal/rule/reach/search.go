package reach

import "github.com/inward-lint/inward/linters/internal/model/finding"

// visit is a node in one search.
type visit struct {
	node
	way     *Way
	callers []caller
}

type caller struct {
	*visit
	at finding.Position
}

// search goes forwards from a node, so that it parses only what the node reaches. It goes no
// further from a node that has a way of one or two steps, since nothing behind that can be
// shorter. That spares it the many methods of a generated type when one of them is refused.
func (w *Ways) search(start node) *Way {
	if way, final := w.inspect(start); final {
		return way
	}
	visits := []*visit{{node: start}}
	seen := map[node]*visit{start: visits[0]}
	for i := 0; i < len(visits); i++ {
		v := visits[i]
		var final bool
		if v.way, final = v.known.recall(); final {
			continue
		}
		if v.way = w.twoSteps(v.node); v.way != nil {
			continue
		}
		for e := range w.edges(v.node, anyNode) {
			if seen[e.to] == nil {
				seen[e.to] = &visit{node: e.to}
				visits = append(visits, seen[e.to])
			}
			seen[e.to].callers = append(seen[e.to].callers, caller{v, e.position()})
		}
	}
	extendBackwards(visits)
	for _, v := range visits {
		v.known.settle(v.way)
	}
	return visits[0].way
}

// twoSteps returns the first way of two steps from a node, or nil.
func (w *Ways) twoSteps(from node) *Way {
	for e := range w.edges(from, func(to node) bool { return w.oneStep(to) != nil }) {
		if rest := w.oneStep(e.to); rest != nil {
			return through(e.position(), e.to, rest)
		}
	}
	return nil
}

func (w *Ways) oneStep(from node) *Way {
	if way, _ := w.inspect(from); way != nil && way.Length == 1 {
		return way
	}
	return nil
}

// inspect looks for a way of one step, unless more than that is known already.
func (w *Ways) inspect(n node) (way *Way, final bool) {
	if n.known.isInspected() {
		return n.known.recall()
	}
	way = w.firstRefusal(n)
	n.known.inspected(way)
	return way, way != nil
}

func (w *Ways) firstRefusal(n node) *Way {
	for way := range w.refusals(n) {
		return way
	}
	return nil
}

// extendBackwards passes the ways that visits have on to their callers, the shortest first.
func extendBackwards(visits []*visit) {
	byLength := map[int][]*visit{}
	for _, v := range visits {
		if v.way != nil {
			byLength[v.way.Length] = append(byLength[v.way.Length], v)
		}
	}
	for length := 1; len(byLength) > 0; length++ {
		for _, v := range byLength[length] {
			for _, c := range v.callers {
				if c.way == nil {
					byLength[length+1] = append(byLength[length+1], c.visit)
				} else if c.way.Length <= length || c.way.at.Compare(c.at) <= 0 {
					continue
				}
				c.way = through(c.at, v.node, v.way)
			}
		}
		delete(byLength, length)
	}
}

func through(at finding.Position, next node, rest *Way) *Way {
	return &Way{End: rest.End, Reason: rest.Reason, Length: rest.Length + 1, at: at, next: next, rest: rest}
}
