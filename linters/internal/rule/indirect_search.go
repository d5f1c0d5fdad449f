package rule

import (
	"go/token"
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
	"github.com/inward-lint/inward/linters/internal/rule/reach"
)

// openUnder returns the test for the packages that a search passes through: those in no layer
// whose kind the policy does not declare.
func openUnder(p *policy.Policy) func(*source.Package) bool {
	return func(pkg *source.Package) bool {
		return pkg != nil && p.OfFolder(pkg.Dir).Layer == nil && !p.DeclaresKindOf(pkg)
	}
}

func search(p *policy.Policy, region *reach.Region, barrier reach.Barrier) *reach.Ways {
	if p.Reach == policy.ByPackage {
		return region.ByPackage(barrier)
	}
	return region.BySymbol(barrier)
}

// searches are all that bind one file.
type searches []*reach.Ways

func (s searches) shortest(pkg *source.Package, symbol string) (way *reach.Way) {
	for _, ways := range s {
		way = reach.Shorter(way, ways.From(pkg, symbol))
	}
	return way
}

func (s searches) startAt(imp *source.Import) bool {
	pkg := imp.Target.Package
	return pkg != nil && slices.ContainsFunc(s, func(w *reach.Ways) bool { return w.StartIn(pkg) })
}

func (s searches) ends(pkg *source.Package, symbol string) []string {
	var ends []string
	for _, ways := range s {
		ends = append(ends, ways.Ends(pkg, symbol)...)
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// wayIn is an import or a use in a layer's file that starts a way.
type wayIn struct {
	*reach.Way
	at     syntax.Pos
	imp    *source.Import
	symbol string // or reach.OnImport
}

// name returns what the file mentions, as it is written there.
func (w wayIn) name() string {
	if w.symbol == reach.OnImport {
		return w.imp.Path
	}
	return w.imp.Target.Package.Name() + "." + w.symbol
}

func (w wayIn) chain(f *source.File) []finding.Hop {
	return w.AppendHops(append(make([]finding.Hop, 0, 1+w.Length), finding.Hop{Symbol: w.name(), Position: f.Position(w.at)}))
}

// waysFrom yields the ways that start at a file's imports, and then those that start at its uses.
func (s searches) waysFrom(f *source.File) iter.Seq[wayIn] {
	return func(yield func(wayIn) bool) {
		mayUse := false
		for i := range f.Imports {
			imp := &f.Imports[i]
			pkg := imp.Target.Package
			if !s.startAt(imp) {
				continue
			}
			if way := s.shortest(pkg, reach.OnImport); way != nil && !yield(wayIn{way, imp.Pos, imp, reach.OnImport}) {
				return
			}
			mayUse = mayUse || s[0].BySymbol() && (f.Large() || f.MayUse(i, func(symbol string) bool { return s.shortest(pkg, symbol) != nil }))
		}
		if !mayUse {
			return
		}
		for use := range f.UsesOf(s.startAt) {
			if use.Import == nil || use.Import.Target.Package == nil || !token.IsExported(use.Symbol) {
				continue
			}
			if way := s.shortest(use.Import.Target.Package, use.Symbol); way != nil && !yield(wayIn{way, use.Pos, use.Import, use.Symbol}) {
				return
			}
		}
	}
}
