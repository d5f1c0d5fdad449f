// Package reach finds the shortest ways through helper packages to something that is refused.
package reach

import (
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
)

// Barrier says what a search looks for. A reason is a clause such as "is I/O"; "" means allowed.
type Barrier interface {
	// Suspects says, without parsing, whether the other two may refuse anything in a file.
	Suspects(f *source.File) bool
	// RefusesImport gives the reason why merely linking an import is refused.
	RefusesImport(f *source.File, imp *source.Import) string
	// RefusesUse gives the reason why one of [source.File.ForeignUses] is refused. A further role
	// must never excuse a use.
	RefusesUse(in source.Head, use source.Use) string
	// Settles returns the symbols of an open package that are not to be searched.
	Settles(pkg *source.Package) Settled
}

// Settled holds symbols, each with the reason why a mention of it in its own package is refused, or "".
type Settled map[string]string

func (s Settled) has(name string) bool {
	_, ok := s[name]
	return ok
}

func (s Settled) refusesAny() bool {
	for _, reason := range s {
		if reason != "" {
			return true
		}
	}
	return false
}

// Way is a shortest chain of mentions that ends at something refused.
type Way struct {
	End    string // the refused symbol or package
	Reason string
	Length int

	at   finding.Position // of the first mention
	next node             // what that mentions, unless it is End
	rest *Way
}

// AppendHops appends the chain.
func (w *Way) AppendHops(hops []finding.Hop) []finding.Hop {
	for ; w.rest != nil; w = w.rest {
		hops = append(hops, finding.Hop{Symbol: w.next.String(), Position: w.at})
	}
	return append(hops, finding.Hop{Symbol: w.End, Position: w.at})
}

// Ways answers what the symbols of open packages reach. It searches when it is asked, remembers
// what it has found, and is safe for concurrent use. The zero value has no ways.
type Ways struct {
	barrier   Barrier
	byPackage bool
	suspects  map[*source.File]bool
	settled   map[*source.Package]Settled
	rank      map[*source.Package]int
	leading   map[*source.Package]*leading
	whole     wholeGraph
}

// OnImport stands in place of a symbol to ask for the way that importing a package is enough for.
const OnImport = ""

// From returns the way from a symbol, or nil. Of equally short ways it is the first in the source.
func (w *Ways) From(pkg *source.Package, symbol string) *Way {
	if start, ok := w.node(pkg, symbol); ok {
		return w.search(start)
	}
	return nil
}

// BySymbol says whether a way can start at a symbol, and not only at an import.
func (w *Ways) BySymbol() bool {
	return !w.byPackage
}

// StartIn says whether any way may start in a package.
func (w *Ways) StartIn(pkg *source.Package) bool {
	return w.leading[pkg] != nil
}

// Shorter returns the shorter of two ways, of which either may be nil.
func Shorter(a, b *Way) *Way {
	if a == nil || b != nil && b.Length < a.Length {
		return b
	}
	return a
}
