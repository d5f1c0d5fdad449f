package reach

import (
	"bytes"
	"slices"
	"sync"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
	"github.com/inward-lint/inward/linters/internal/support/memo"
)

// CallGraph holds what each piece of code refers to and selects, for all the code that asks. Each package
// walks much of it, so its vertices and selectors have numbers. It is safe for concurrent use.
type CallGraph struct {
	policy  *policy.Policy
	files   memo.Map[*source.File, *callFacts]
	helpers memo.Map[*source.Package, bool]

	mu        sync.Mutex
	vertices  map[node]*callVertex
	selectors map[string]int32
}

// NewCallGraph returns an empty graph.
func NewCallGraph(p *policy.Policy) *CallGraph {
	return &CallGraph{policy: p, vertices: map[node]*callVertex{}, selectors: map[string]int32{byLibraries: 0}}
}

// callVertex is a node of a search by symbol, or the import of a package in a layer, which stands for all its code.
type callVertex struct {
	node
	id       int32
	selector int32 // what code must select to get here; for all but a method, that of byLibraries
	inLayer  bool

	read  sync.Once
	facts callFacts
}

// callFacts is what some code may do.
type callFacts struct {
	next     []*callVertex
	selected []int32
}

func (g *CallGraph) vertex(n node) *callVertex {
	g.mu.Lock()
	defer g.mu.Unlock()
	v := g.vertices[n]
	if v == nil {
		v = &callVertex{node: n, id: int32(len(g.vertices)), inLayer: n.isImport() && !g.isHelper(n.pkg)}
		if n.isMethod() {
			v.selector = g.number([]byte(selectorOf(n.decl)))
		}
		g.vertices[n] = v
	}
	return v
}

func (g *CallGraph) method(d source.Decl) *callVertex {
	return g.vertex(node{pkg: d.File.Package, decl: d})
}

func (g *CallGraph) selector(name []byte) int32 {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.number(name)
}

func (g *CallGraph) number(selector []byte) int32 {
	n, ok := g.selectors[string(selector)]
	if !ok {
		n = int32(len(g.selectors))
		g.selectors[string(selector)] = n
	}
	return n
}

func (g *CallGraph) isHelper(pkg *source.Package) bool {
	return g.helpers.Get(pkg, func(*source.Package) bool { return IsHelper(g.policy, pkg) })
}

func (g *CallGraph) facts(v *callVertex) *callFacts {
	v.read.Do(func() {
		if v.isImport() {
			g.addImport(&v.facts, v)
		} else {
			g.addParts(&v.facts, v.node)
		}
		v.facts.compact()
	})
	return &v.facts
}

func (g *CallGraph) addParts(facts *callFacts, n node) {
	for p := range n.parts() {
		switch {
		case p.uses == nil:
			facts.next = append(facts.next, g.method(p.Decl))
		case p.isWhole && (p.Kind == syntax.Func || p.Kind == syntax.Method):
			// Functions are most of the code, and too many to parse. A method's own name is no reference.
			code := p.Text()
			if _, rest, ok := bytes.Cut(code, []byte(") "+p.Name+"(")); ok && p.Kind == syntax.Method {
				code = rest
			}
			g.addMentions(facts, p.File, code, g.isHelper)
		default:
			g.addMentions(facts, p.File, p.Text(), func(*source.Package) bool { return false })
			for use := range p.uses(p.Decl) {
				if pkg := use.Package(); g.isHelper(pkg) && pkg.Symbol(use.Symbol) != nil {
					facts.next = append(facts.next, g.vertex(node{pkg: pkg, symbol: use.Symbol}))
				}
			}
		}
	}
}

func (g *CallGraph) addImport(facts *callFacts, v *callVertex) {
	for _, f := range v.pkg.Importable() {
		if v.inLayer {
			own := g.files.Get(f, g.factsOfFile)
			facts.next, facts.selected = append(facts.next, own.next...), append(facts.selected, own.selected...)
			continue
		}
		g.addImports(facts, f)
		for d := range f.Decls() {
			if isInitialiser(d) {
				facts.next = append(facts.next, g.vertex(node{pkg: v.pkg, decl: d}))
			}
		}
	}
}

// factsOfFile is for a file in a layer.
func (g *CallGraph) factsOfFile(f *source.File) *callFacts {
	facts := &callFacts{}
	g.addImports(facts, f)
	g.addMentions(facts, f, f.Body(), g.isHelper)
	facts.compact()
	return facts
}

func (g *CallGraph) addImports(facts *callFacts, f *source.File) {
	for _, imp := range f.Imports {
		if pkg := imp.Target.Package; pkg != nil {
			facts.next = append(facts.next, g.vertex(node{pkg: pkg}))
		}
	}
}

// addMentions adds what some of a file's code selects, and the symbols of some packages that it names.
func (g *CallGraph) addMentions(facts *callFacts, f *source.File, code []byte, among func(*source.Package) bool) {
	source.Mentions{
		Among: among,
		Symbol: func(pkg *source.Package, name string) {
			facts.next = append(facts.next, g.vertex(node{pkg: pkg, symbol: name}))
		},
		Member: func(name []byte) {
			facts.selected = append(facts.selected, g.selector(name))
			if string(name) == "Read" || string(name) == "Write" {
				for _, imp := range f.Imports {
					facts.selected = append(facts.selected, g.selector([]byte(string(name)+" "+imp.Path)))
				}
			}
		},
	}.Scan(f, code)
}

// compact removes the repeats.
func (f *callFacts) compact() {
	slices.Sort(f.selected)
	slices.SortFunc(f.next, func(a, b *callVertex) int { return int(a.id - b.id) })
	f.selected, f.next = slices.Compact(f.selected), slices.Compact(f.next)
}
