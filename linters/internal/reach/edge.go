package reach

import (
	"slices"

	"github.com/inward-lint/inward/linters/internal/finding"
	"github.com/inward-lint/inward/linters/internal/source"
	"github.com/inward-lint/inward/linters/internal/syntax"
)

// edge is a mention that stands in from: of to, or with a reason, of something refused.
type edge struct {
	from, to    node
	at          finding.Position
	end, reason string
	callee      bool // it counts only if to is called, and not if it is the type of a conversion
}

// converts knows Level(1), which looks like a call and runs none of the type's methods.
func (e *edge) converts() bool {
	return e.callee && e.to.pkg != nil && slices.ContainsFunc(e.to.pkg.Decls(e.to.name), source.Declared.IsType)
}

// refusedImports leads from importing a package to the refused imports of a file that count.
func refusedImports(f *source.File, barrier Barrier, counts func(*source.Import) bool) []edge {
	var edges []edge
	for i := range f.Imports {
		if imp := &f.Imports[i]; counts(imp) {
			if reason := barrier.RefusesImport(f, imp); reason != "" {
				edges = append(edges, edge{from: node{pkg: f.Package}, at: f.Position(imp.Pos), end: imp.Path, reason: reason})
			}
		}
	}
	return edges
}

// packageEdges leads from importing a package to what a suspect file links or uses.
func packageEdges(f *source.File, barrier Barrier) []edge {
	if edges := refusedImports(f, barrier, func(*source.Import) bool { return true }); len(edges) > 0 {
		return edges
	}
	for decl, use := range f.Uses() {
		if reason := barrier.RefusesUse(f, decl, use); reason != "" {
			return []edge{{from: node{pkg: f.Package}, at: f.Position(use.Pos), end: use.String(), reason: reason}}
		}
	}
	return nil
}

// symbolEdges leads from each declaration of a file to all that it mentions. The barrier is nil for
// a file that is known to hold nothing refused.
func symbolEdges(f *source.File, barrier Barrier) []edge {
	var edges []edge
	if barrier != nil {
		edges = refusedImports(f, barrier, func(imp *source.Import) bool { return imp.Alias == "_" })
	}
	for _, decl := range f.Summary().Decls {
		whole := node{pkg: f.Package, name: decl.FullName()}
		running := node{pkg: f.Package, name: whole.name, runs: decl}
		if decl.Kind == syntax.Method {
			edges = append(edges, edge{from: node{pkg: f.Package, name: decl.Receiver}, to: whole, at: f.Position(decl.Pos)})
		}
		if slices.ContainsFunc(decl.Refs, func(ref syntax.Ref) bool { return ref.Is(syntax.Runs) }) {
			edges = append(edges, edge{from: node{pkg: f.Package}, to: running, at: f.Position(decl.Pos)})
		}
		for use := range f.Resolve(decl.Refs...) {
			e := edge{from: whole, to: node{pkg: f.Package, name: use.Symbol}, at: f.Position(use.Pos)}
			if use.Import != nil {
				e.to.pkg = use.Import.Target.Package
			}
			if barrier != nil {
				e.reason = barrier.RefusesUse(f, decl, use)
			}
			if e.reason != "" {
				e.end = use.String()
			} else if e.to.pkg == nil {
				continue
			}
			edges = append(edges, e)
			if use.Is(syntax.Runs) {
				e.from, e.callee = running, decl.Kind == syntax.Var && use.Is(syntax.Called)
				edges = append(edges, e)
			}
		}
	}
	return edges
}
