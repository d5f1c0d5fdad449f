package reach

import (
	"sync"

	"github.com/inward-lint/inward/linters/internal/model/finding"
)

// result is what is known of a node. Until it is final, that is only that nothing in it is refused.
type result struct {
	way   *Way
	final bool
}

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

var edgeLists = sync.Pool{New: func() any { return new([]edge) }}

// search goes forwards from a node, so that it parses only what the node reaches. It goes no
// further from a node that has a way of one or two steps, since nothing behind that can be
// shorter. That spares it the many methods of a generated type when one of them is refused.
func (w *Ways) search(start node) *Way {
	if known := w.inspect(start); known.final {
		return known.way
	}
	visits := []*visit{{node: start}}
	seen := map[node]*visit{start: visits[0]}
	edges := edgeLists.Get().(*[]edge)
	defer edgeLists.Put(edges)
	for i := 0; i < len(visits); i++ {
		v := visits[i]
		if known, _ := w.recall(v.node); known.final {
			v.way = known.way
			continue
		}
		if v.way = w.twoSteps(v.node, edges); v.way != nil {
			continue
		}
		for _, e := range *edges {
			if seen[e.to] == nil {
				seen[e.to] = &visit{node: e.to}
				visits = append(visits, seen[e.to])
			}
			seen[e.to].callers = append(seen[e.to].callers, caller{v, e.position()})
		}
	}
	extendBackwards(visits)

	w.mu.Lock()
	defer w.mu.Unlock()
	for _, v := range visits {
		w.results[v.node] = result{v.way, true}
	}
	return visits[0].way
}

// twoSteps returns the first way of two steps from a node. If there is none, it lists all edges.
func (w *Ways) twoSteps(from node, edges *[]edge) *Way {
	*edges = (*edges)[:0]
	for e := range w.edges(from) {
		if rest := w.inspect(e.to).way; rest != nil && rest.Length == 1 {
			return through(e.position(), e.to, rest)
		}
		*edges = append(*edges, e)
	}
	return nil
}

// inspect looks for a way of one step, unless more than that is known already.
func (w *Ways) inspect(n node) result {
	if n.head.Head != nil { // Only its owner leads here, so it is not worth remembering.
		way := w.firstRefusal(n)
		return result{way, way != nil}
	}
	known, ok := w.recall(n)
	if ok {
		return known
	}
	way := w.firstRefusal(n)
	w.mu.Lock()
	defer w.mu.Unlock()
	if known, ok = w.results[n]; !ok {
		known = result{way, way != nil}
		w.results[n] = known
	}
	return known
}

func (w *Ways) recall(n node) (result, bool) {
	w.mu.RLock()
	defer w.mu.RUnlock()
	known, ok := w.results[n]
	return known, ok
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
