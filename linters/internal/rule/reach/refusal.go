package reach

import (
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// refusals yields the ways of one step from a node, in the order of the source.
func (w *Ways) refusals(from node) iter.Seq[*Way] {
	return func(yield func(*Way) bool) {
		if from.isImport() {
			for _, f := range from.pkg.Importable() {
				if w.suspects[f] && !w.refusalsOnImport(f, yield) {
					return
				}
			}
			return
		}
		for head := range from.heads {
			isOwn := from.symbol == nil || head.Kind != syntax.Method
			if isOwn && w.suspects[head.File] && !w.refusedUses(head, from.isInitialiser(), yield) {
				return
			}
		}
	}
}

// refusalsOnImport yields a file's blank imports, or in a search by package, all that it links or uses.
func (w *Ways) refusalsOnImport(f *source.File, yield func(*Way) bool) bool {
	for i := range f.Imports {
		imp := &f.Imports[i]
		if !w.byPackage && imp.Alias != "_" {
			continue
		}
		if reason := w.barrier.RefusesImport(f, imp); reason != "" && !yield(refusal(f, imp.Pos, imp.Path, reason)) {
			return false
		}
	}
	if !w.byPackage {
		return true
	}
	for head := range f.Heads() {
		if !w.isSettled(head) && !w.refusedUses(head, false, yield) {
			return false
		}
	}
	return true
}

func (w *Ways) refusedUses(head source.Head, onImport bool, yield func(*Way) bool) bool {
	if settled := w.settled[head.File.Package]; settled.refusesAny() {
		return w.refusedUsesAmong(settled, head, onImport, yield)
	}
	for use := range head.ForeignUses() {
		reason := w.barrier.RefusesUse(head, use)
		if reason == "" {
			continue
		}
		if use.Role == syntax.AnyRole {
			// The declaration is parsed only if the answer depends on the roles.
			if use.Role = 0; onImport || w.barrier.RefusesUse(head, use) != reason {
				use.Role = roleAt(head.Decl(), use.Pos)
				reason = w.barrier.RefusesUse(head, use)
			}
		}
		if reason == "" || onImport && !runsOnImport(head.Declared(), use) {
			continue
		}
		if !yield(refusal(head.File, use.Pos, use.String(), reason)) {
			return false
		}
	}
	return true
}

// refusedUsesAmong is the slower way, for a package with refused symbols of its own.
func (w *Ways) refusedUsesAmong(own Settled, head source.Head, onImport bool, yield func(*Way) bool) bool {
	d := head.Declared()
	for _, use := range slices.SortedStableFunc(d.Uses(), func(a, b source.Use) int { return a.Compare(b.Pos) }) {
		end, reason := d.File.Package.ImportPath()+"."+use.Symbol, own[use.Symbol]
		if use.Import != nil || reason == "" {
			end, reason = use.String(), w.barrier.RefusesUse(head, use)
		}
		if reason != "" && (!onImport || runsOnImport(d, use)) && !yield(refusal(d.File, use.Pos, end, reason)) {
			return false
		}
	}
	return true
}

func roleAt(d *syntax.Decl, at syntax.Pos) syntax.Role {
	for _, ref := range d.Refs {
		if ref.Pos == at {
			return ref.Role
		}
	}
	return 0
}

func refusal(f *source.File, at syntax.Pos, end, reason string) *Way {
	return &Way{End: end, Reason: reason, Length: 1, at: f.Position(at)}
}
