// Package reach follows code through helpers, to find the chains by which it reaches something refused.
//
// A helper, here, is any first-party package that is in no layer and whose kind the policy does not
// declare. A package in a layer answers for itself, so a search stops there.
//
// A search by symbol works on a graph with three kinds of node:
//
//   - A symbol leads to all that its declaration refers to, and a type also to its methods. A variable
//     also leads to the values that the code of its package stores in it.
//   - A method leads to all that it refers to.
//   - Importing a package leads to importing all that it imports, and to its initialisers: the init
//     functions and variables, which lead only to what runs before main does.
//
// A search by package has only the last kind, and takes all the code of a package to be linked by its import.
package reach

import (
	"iter"
	"maps"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/chain"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
	"github.com/inward-lint/inward/linters/internal/support/memo"
)

// Filter says what a search looks for. A reason is a clause such as "is for I/O"; "" means allowed.
type Filter interface {
	// Suspects says whether the other two methods refuse an import of a file, or any use of it. It may err towards yes.
	Suspects(f *source.File, imp *source.Import) bool
	// RefusesImport gives the reason why merely linking an import is refused.
	RefusesImport(f *source.File, imp *source.Import) string
	// RefusesUse gives the reason why a use is refused. The symbol is another package's, or one of the
	// helper's own whose kind the policy declares.
	RefusesUse(use source.Use, of *source.Target) string
}

// Cause is why the end of a chain is refused.
type Cause struct {
	Reason string
	Target *source.Target // the package of what is refused
}

// Chain leads from a symbol or an import to something refused.
type Chain = chain.Chain[node, Cause]

// OnImport stands in place of a symbol to ask for the chain that importing a package is enough for.
const OnImport = ""

// Search finds chains when it is asked for them, and remembers them. It is safe for concurrent use.
type Search struct {
	policy *policy.Policy
	filter Filter

	symbols  *chain.Graph[node, Cause]
	bodies   *chain.Graph[node, Cause]            // the same, without the edges to methods
	packages *chain.Graph[*source.Package, Cause] // its ends are the suspect files
	suspects *memo.Map[fileImport, bool]
}

type fileImport struct {
	file *source.File
	imp  *source.Import
}

// NewSearch returns a search that is by symbol or by package, as the policy says.
func NewSearch(p *policy.Policy, filter Filter) *Search {
	s := &Search{policy: p, filter: filter, suspects: &memo.Map[fileImport, bool]{}}
	s.symbols = chain.New(s.edges, s.ends)
	s.bodies = s.symbols.Without(node.isMethod)
	s.packages = chain.New(s.importedHelpers, s.suspectFiles)
	return s
}

// Calling returns the search that passes only those methods which some code may call.
func (s *Search) Calling(calls *Calls) *Search {
	narrow := *s
	narrow.symbols = s.symbols.Without(func(n node) bool { return n.isMethod() && !calls.Includes(n.decl) })
	return &narrow
}

// Uncalled returns the first method on a chain that some code does not call. Calls may be the zero value.
func Uncalled(c *Chain, calls *Calls) (source.Decl, bool) {
	for n := range c.Nodes() {
		if n.isMethod() && !calls.Includes(n.decl) {
			return n.decl, true
		}
	}
	return source.Decl{}, false
}

// FromMethod is like [Search.Shortest] for what one method does itself. It passes no other method,
// since each that may be called is asked about in its own right.
func (s *Search) FromMethod(method source.Decl) *Chain {
	pkg := method.File.Package
	if _, ok := s.node(pkg, method.Symbol()); !ok {
		return nil
	}
	return s.bodies.Shortest(node{pkg: pkg, decl: method})
}

// Shortest returns the chain from a package's symbol or from [OnImport], or nil. Of equally short
// chains it is the first in the source.
func (s *Search) Shortest(pkg *source.Package, symbol string) *Chain {
	if start, ok := s.node(pkg, symbol); ok {
		return s.symbols.Shortest(start)
	}
	return nil
}

// Ends returns, sorted, everything refused that a symbol or [OnImport] reaches by any chain.
func (s *Search) Ends(pkg *source.Package, symbol string) []string {
	if start, ok := s.node(pkg, symbol); ok {
		return s.symbols.Ends(start)
	}
	return nil
}

// EndsElsewhere says whether any chain from a symbol or [OnImport] ends on another line than that of a place.
func (s *Search) EndsElsewhere(pkg *source.Package, symbol string, at finding.Position) bool {
	start, ok := s.node(pkg, symbol)
	if !ok {
		return false
	}
	for end := range s.symbols.AllEnds(start) {
		if end.File != at.File || end.Line != at.Line {
			return true
		}
	}
	return false
}

// MayStartIn says whether a package, which may be nil, is a helper whose imports lead to a suspect
// file. No chain passes through any other, so a search never looks at their declarations.
func (s *Search) MayStartIn(pkg *source.Package) bool {
	return IsHelper(s.policy, pkg) && s.packages.Shortest(pkg) != nil
}

// IsHelper says whether a search passes through a package, which may be nil.
func IsHelper(p *policy.Policy, pkg *source.Package) bool {
	return pkg != nil && p.OfFolder(pkg.Dir).Layer == nil && p.NatureOf(pkg.Target()).Declared == nil
}

// Closure returns the files of all packages that some files import, directly or not, through packages that pass a test.
func Closure(files []*source.File, through func(*source.Package) bool) []*source.File {
	var all []*source.File
	seen := map[*source.Package]bool{}
	for len(files) > 0 {
		level := map[*source.Package]bool{}
		for _, f := range files {
			for _, imp := range f.Imports {
				if pkg := imp.Target.Package; pkg != nil && !seen[pkg] {
					seen[pkg] = true
					level[pkg] = through(pkg)
				}
			}
		}
		maps.DeleteFunc(level, func(_ *source.Package, passes bool) bool { return !passes })
		source.Preload(slices.Collect(maps.Keys(level)))
		files = nil
		for pkg := range level {
			files = append(files, pkg.Importable()...)
		}
		all = append(all, files...)
	}
	return all
}

func (s *Search) importedHelpers(pkg *source.Package) []chain.Edge[*source.Package] {
	var edges []chain.Edge[*source.Package]
	for _, f := range pkg.Importable() {
		for _, imp := range f.Imports {
			if IsHelper(s.policy, imp.Target.Package) {
				edges = append(edges, chain.Edge[*source.Package]{To: imp.Target.Package})
			}
		}
	}
	return edges
}

func (s *Search) suspectFiles(pkg *source.Package) iter.Seq[chain.End[Cause]] {
	return func(yield func(chain.End[Cause]) bool) {
		if slices.ContainsFunc(pkg.Importable(), func(f *source.File) bool { return s.isSuspect(f, anyImport) }) {
			yield(chain.End[Cause]{})
		}
	}
}

// isSuspect says whether the filter may refuse anything that a file takes from some of its imports,
// or from its own package.
func (s *Search) isSuspect(f *source.File, among func(*source.Import) bool) bool {
	for imp := range f.AllImports() {
		if among(imp) && s.suspects.Get(fileImport{f, imp}, func(fileImport) bool { return s.filter.Suspects(f, imp) }) {
			return true
		}
	}
	return s.policy.NatureOf(f.Package.Target()).DeclaresSymbols
}

func anyImport(*source.Import) bool { return true }

// node is a symbol, or one declaration: a method or an initialiser. With neither, it is the import of its package.
type node struct {
	pkg    *source.Package
	symbol string
	decl   source.Decl
}

func (n node) isImport() bool {
	return n.symbol == "" && n.decl.Decl == nil
}

func (n node) isMethod() bool {
	return n.decl.Decl != nil && n.decl.Kind == syntax.Method
}

// node returns the node of a symbol or of [OnImport], and false if no chain can pass through it.
func (s *Search) node(pkg *source.Package, symbol string) (node, bool) {
	if !s.MayStartIn(pkg) {
		return node{}, false
	}
	isSearched := symbol == OnImport || s.policy.Reach == policy.BySymbol && pkg.Symbol(symbol) != nil && !s.isDeclared(pkg, symbol)
	return node{pkg: pkg, symbol: symbol}, isSearched
}

// isDeclared says whether the policy declares the kind of a symbol. A search takes its word, and does not look inside.
func (s *Search) isDeclared(pkg *source.Package, symbol string) bool {
	declared, _ := s.policy.DeclaredSymbol(pkg.Target(), symbol)
	return declared != nil
}

// part is code that belongs to a node: one of its declarations, or as much of another as it brings along.
type part struct {
	source.Decl
	uses    func(source.Decl) iter.Seq[source.Use] // nil for a method of a type, which is a node of its own
	isWhole bool                                   // its uses are all those of the declaration
}

// parts yields the code of a node that is no import.
func (n node) parts() iter.Seq[part] {
	return func(yield func(part) bool) {
		switch {
		case n.isMethod():
			yield(part{n.decl, source.Decl.Uses, true})
			return
		case n.symbol == "":
			yield(part{n.decl, RunOnImport, false})
			return
		}
		decls := n.pkg.Symbol(n.symbol)
		for _, d := range decls {
			p := part{Decl: d}
			if d.Kind != syntax.Method {
				p.uses, p.isWhole = source.Decl.Uses, true
			}
			if !yield(p) {
				return
			}
		}
		if decls[0].Kind != syntax.Var {
			return
		}
		stored := func(d source.Decl) iter.Seq[source.Use] { return storedIn(d, n.symbol) }
		for _, d := range slices.Concat(n.pkg.MayAssign(n.symbol), n.pkg.Decls("init")) {
			if !yield(part{d, stored, false}) {
				return
			}
		}
	}
}

// edges returns the edges from a node, in the order of the source.
func (s *Search) edges(from node) []chain.Edge[node] {
	if from.isImport() {
		return s.edgesOfImport(from.pkg)
	}
	edges := make([]chain.Edge[node], 0, len(from.pkg.Symbol(from.symbol))) // A generated type has hundreds of methods.
	for p := range from.parts() {
		if p.uses == nil {
			edges = append(edges, edgeTo(p.Decl))
			continue
		}
		for use := range p.uses(p.Decl) {
			if to, ok := s.node(use.Package(), use.Symbol); ok {
				edges = append(edges, chain.Edge[node]{To: to, Hop: hop(to.pkg.Name()+"."+to.symbol, p.File, use.Pos)})
			}
		}
	}
	return edges
}

func (s *Search) edgesOfImport(pkg *source.Package) []chain.Edge[node] {
	var edges []chain.Edge[node]
	for _, f := range pkg.Importable() {
		for _, imp := range f.Imports {
			if to, ok := s.node(imp.Target.Package, OnImport); ok {
				edges = append(edges, chain.Edge[node]{To: to, Hop: hop(to.pkg.ImportPath(), f, imp.Pos)})
			}
		}
		if s.policy.Reach == policy.ByPackage {
			continue
		}
		for d := range f.Decls() {
			if isInitialiser(d) && !s.isDeclared(pkg, d.Name) {
				edges = append(edges, edgeTo(d))
			}
		}
	}
	return edges
}

// edgeTo leads to a method or an initialiser, which nothing has to mention.
func edgeTo(d source.Decl) chain.Edge[node] {
	pkg := d.File.Package
	return chain.Edge[node]{To: node{pkg: pkg, decl: d}, Hop: hop(pkg.Name()+"."+d.FullName(), d.File, d.Pos)}
}

func hop(symbol string, f *source.File, at syntax.Pos) finding.Hop {
	return finding.Hop{Symbol: symbol, Position: f.Position(at)}
}

// ends yields what a node has by itself and the filter refuses, in the order of the source.
func (s *Search) ends(from node) iter.Seq[chain.End[Cause]] {
	return func(yield func(chain.End[Cause]) bool) {
		if from.isImport() {
			for _, f := range from.pkg.Importable() {
				if s.isSuspect(f, anyImport) && !s.yieldLinked(f, yield) {
					return
				}
			}
			return
		}
		for p := range from.parts() {
			if p.uses != nil && s.isSuspect(p.File, p.MayUse) && !s.yieldRefused(p.uses(p.Decl), yield) {
				return
			}
		}
	}
}

// yieldLinked yields a file's refused blank imports, or in a search by package, all that it imports or uses.
func (s *Search) yieldLinked(f *source.File, yield func(chain.End[Cause]) bool) bool {
	byPackage := s.policy.Reach == policy.ByPackage
	for i := range f.Imports {
		imp := &f.Imports[i]
		if !byPackage && imp.Alias != "_" {
			continue
		}
		reason := s.filter.RefusesImport(f, imp)
		if reason != "" && !yield(chain.End[Cause]{Hop: hop(imp.Path, f, imp.Pos), Cause: Cause{reason, imp.Target}}) {
			return false
		}
	}
	if !byPackage {
		return true
	}
	for d := range f.Decls() {
		if !s.isDeclared(f.Package, d.Symbol()) && s.isSuspect(f, d.MayUse) && !s.yieldRefused(d.Uses(), yield) {
			return false
		}
	}
	return true
}

func (s *Search) yieldRefused(uses iter.Seq[source.Use], yield func(chain.End[Cause]) bool) bool {
	for use := range uses {
		var of *source.Target
		switch {
		case use.Import != nil:
			of = use.Import.Target
		case s.isDeclared(use.Package(), use.Symbol):
			of = use.Package().Target()
		default:
			continue
		}
		reason := s.filter.RefusesUse(use, of)
		if reason != "" && !yield(chain.End[Cause]{Hop: hop(of.Qualify(use.Symbol), use.In.File, use.Pos), Cause: Cause{reason, of}}) {
			return false
		}
	}
	return true
}
