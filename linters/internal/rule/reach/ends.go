package reach

import (
	"slices"
	"sync"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

// manyMethods is the number from which a type is worth parsing on all processors.
const manyMethods = 16

// wholeGraph holds nodes with all their edges and refusals, where a search stops at the first.
type wholeGraph struct {
	mu       sync.Mutex
	vertices map[node]*vertex
	ends     map[string]*end
	walk     int // counts the walks, each of which marks what it has seen with its number
}

type vertex struct {
	node
	expanded bool
	next     []*vertex
	ends     []*end
	seen     int
}

type end struct {
	name string
	seen int
}

// Ends returns, sorted, everything refused that a symbol or [OnImport] reaches by any way. It
// parses all that the symbol reaches, so it costs much more than [Ways.From].
func (w *Ways) Ends(pkg *source.Package, symbol string) []string {
	start, ok := w.node(pkg, symbol)
	if !ok {
		return nil
	}
	g := &w.whole
	g.mu.Lock()
	defer g.mu.Unlock()
	g.walk++
	var names []string
	for stack := []*vertex{g.vertex(start)}; len(stack) > 0; {
		v := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; v.seen == g.walk {
			continue
		}
		v.seen = g.walk
		w.expand(v)
		stack = append(stack, v.next...)
		for _, e := range v.ends {
			if e.seen != g.walk {
				e.seen, names = g.walk, append(names, e.name)
			}
		}
	}
	slices.Sort(names)
	return names
}

func (w *Ways) expand(v *vertex) {
	if v.expanded {
		return
	}
	v.expanded = true
	if heads := slices.Collect(v.symbol.Heads()); len(heads) >= manyMethods {
		parallel.Each(heads, func(head source.Head) { head.Decl() })
	}
	g := &w.whole
	for way := range w.refusals(v.node) {
		if g.ends[way.End] == nil {
			g.ends[way.End] = &end{name: way.End}
		}
		if e := g.ends[way.End]; !slices.Contains(v.ends, e) {
			v.ends = append(v.ends, e)
		}
	}
	for e := range w.edges(v.node, anyNode) {
		v.next = append(v.next, g.vertex(e.to))
	}
}

func (g *wholeGraph) vertex(n node) *vertex {
	if g.vertices == nil {
		g.vertices, g.ends = map[node]*vertex{}, map[string]*end{}
	}
	if g.vertices[n] == nil {
		g.vertices[n] = &vertex{node: n}
	}
	return g.vertices[n]
}
