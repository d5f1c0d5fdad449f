package reach

import (
	"cmp"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

// relevant is the files of a package in which a way may start, and what they declare.
type relevant struct {
	files   []*source.File
	symbols *source.Index
	known   []memory // by the number of a symbol
}

// relevantIn finds, without parsing, the files that are suspect and those that may mention what a
// relevant file declares. So the generated messages beside a generated client are never parsed.
func (w *Ways) relevantIn(pkg *source.Package) *relevant {
	var found []*source.File
	rest := slices.Clone(pkg.Importable())
	take := func(isRelevant func(*source.File) bool) {
		rest = slices.DeleteFunc(rest, func(f *source.File) bool {
			taken := isRelevant(f)
			if taken {
				found = append(found, f)
			}
			return taken
		})
	}
	take(func(f *source.File) bool { return w.suspects[f] || w.mayUseRelevant(f) })
	// Others wait for this package, so its large files are worth a second processor.
	parallel.Each(slices.DeleteFunc(slices.Clone(found), func(f *source.File) bool { return !f.Large() }), func(f *source.File) { f.Outline() })
	for i := 0; i < len(found) && len(rest) > 0; i++ {
		outline := found[i].Outline()
		take(func(f *source.File) bool { return f.Words().MayMention(outline) })
	}
	slices.SortFunc(found, byPath)
	symbols := pkg.IndexOf(found)
	return &relevant{found, symbols, make([]memory, symbols.Size)}
}

func byPath(a, b *source.File) int {
	return cmp.Compare(a.Path, b.Path)
}

func (w *Ways) mayUseRelevant(f *source.File) bool {
	for i := range f.Imports {
		pkg := f.Imports[i].Target.Package
		if !w.StartIn(pkg) {
			continue
		}
		// Asking a package in an import cycle would never end, and a large file is cheaper to search than to skim.
		if w.rank[pkg] >= w.rank[f.Package] || f.Large() ||
			f.MayUse(i, func(name string) bool { return w.leading[pkg].relevant().symbols.Symbol(name) != nil }) {
			return true
		}
	}
	return false
}
