// Package finding holds what a check gives back. The JSON names here are a released format.
package finding

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Position is a place in a file as it is on disk.
type Position struct {
	File   string `json:"file"` // from the root, with forward slashes
	Line   int    `json:"line"`
	Column int    `json:"column"` // in bytes, from 1
}

// String returns file:line:column, without the parts that are unknown.
func (p Position) String() string {
	return string(p.AppendNumbers([]byte(p.File)))
}

// AppendNumbers appends what follows the file in [Position.String].
func (p Position) AppendNumbers(b []byte) []byte {
	if p.Line == 0 {
		return b
	}
	if b = strconv.AppendInt(append(b, ':'), int64(p.Line), 10); p.Column == 0 {
		return b
	}
	return strconv.AppendInt(append(b, ':'), int64(p.Column), 10)
}

// Dir returns the file's directory. It is faster than path.Dir, which cleans the path again.
func (p Position) Dir() string {
	if slash := strings.LastIndexByte(p.File, '/'); slash >= 0 {
		return p.File[:slash]
	}
	return "."
}

// Compare orders positions by file, line and column.
func (p Position) Compare(q Position) int {
	if p.File != q.File {
		return strings.Compare(p.File, q.File)
	}
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// Finding is one breach of the policy.
type Finding struct {
	Rule     Rule     `json:"rule"`
	Severity Severity `json:"severity"`
	Position
	Layer   string `json:"layer"`
	Context string `json:"context"`
	Target  string `json:"target"` // never holds a position, so it stays the same when code moves
	Message string `json:"message"`
	Fix     string `json:"fix"`
	Chain   []Hop  `json:"chain"`
	ADR     string `json:"adr,omitempty"`

	Contract string `json:"contract,omitempty"` // the name of the contract that it breaks
	Status   Status `json:"status,omitempty"`

	End         Position `json:"-"` // just behind the code that is reported; zero if that is not Go code
	Declaration string   `json:"-"` // the top-level declaration that holds that code, as Name or Type.Name; "" for an import
	Subtest     string   `json:"-"` // the name of the innermost subtest or spec that holds a use in a test file
	Once        string   `json:"-"` // if it is set, a report shows only the first finding that has the same
	Uses        Uses     `json:"-"` // of a finding at an import; otherwise nil
	HasOneCause Test     `json:"-"` // of an indirect finding: whether all its chains end on the same line; otherwise nil
	Ends        Ends     `json:"-"` // of an indirect finding and one of a transitive contract; otherwise nil
	Mismatch    bool     `json:"-"` // it is about a declaration that fails a contract's matcher, and not about a use
	Doubtful    bool     `json:"-"` // it is one of several, of which a baseline accepts some and cannot tell which
}

// Status marks a finding that a report lists although it is excused.
type Status string

// Baselined is the status of a finding that the baseline accepts.
const Baselined Status = "baselined"

// Weight returns what the finding does to a run: its severity, or [Off] if it is excused.
func (f *Finding) Weight() Severity {
	if f.Status != "" {
		return Off
	}
	return f.Severity
}

// Test answers a question about a finding that is too costly to answer for all.
type Test func() bool

// String keeps the function's address out of a printed finding.
func (Test) String() string { return "" }

// Use is one mention of an imported symbol.
type Use struct {
	Symbol      string // without its package
	Declaration string // as in [Finding]
	Subtest     string // likewise
	Position
}

// Uses returns, in the order of the source, the mentions of an import in its file. It is a function
// because the file has to be parsed for it.
type Uses func() []Use

// String keeps the function's address out of a printed finding.
func (Uses) String() string { return "" }

// Ends returns, sorted, everything refused that a finding's target reaches, where its chain shows
// only the nearest. It is a function because the search is costly and only a baseline needs it.
// It reads the tree, which must still be there.
type Ends func() []string

// String keeps the function's address out of a printed finding.
func (Ends) String() string { return "" }

// Hop is one step of a chain: a symbol or package, and the place that mentions it.
type Hop struct {
	Symbol string `json:"symbol"`
	Position
}

// Reaches returns what is refused: the end of the chain, or without one, the target.
func (f Finding) Reaches() string {
	if len(f.Chain) == 0 {
		return f.Target
	}
	return f.Chain[len(f.Chain)-1].Symbol
}

// OneLine returns the whole finding but its position on one line, for tools that show nothing else.
func (f Finding) OneLine() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s.", f.Rule, f.Message)
	if len(f.Chain) > 0 {
		hops := make([]string, len(f.Chain))
		for i, hop := range f.Chain {
			hops[i] = fmt.Sprintf("%s (%s:%d)", hop.Symbol, hop.File, hop.Line)
		}
		fmt.Fprintf(&b, " Chain: %s.", strings.Join(hops, " -> "))
	}
	fmt.Fprintf(&b, " Fix: %s", f.Fix)
	if f.ADR != "" {
		fmt.Fprintf(&b, " See %s.", f.ADR)
	}
	return b.String()
}

// Sorted returns findings in the order of their positions, without repeats. It sorts pointers, since a finding is large.
func Sorted(findings []*Finding) []Finding {
	compare := func(a, b *Finding) int {
		if order := a.Compare(b.Position); order != 0 {
			return order // cmp.Or would compare the long messages too.
		}
		return cmp.Or(cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Target, b.Target), cmp.Compare(a.Contract, b.Contract), cmp.Compare(a.Message, b.Message))
	}
	slices.SortFunc(findings, func(a, b *Finding) int {
		if order := compare(a, b); order != 0 {
			return order
		}
		return cmp.Compare(a.Fix, b.Fix) // Which of two repeats is kept must not depend on which was found first.
	})
	findings = slices.CompactFunc(findings, func(a, b *Finding) bool { return compare(a, b) == 0 })
	sorted := slices.Grow([]Finding(nil), len(findings))
	for _, f := range findings {
		sorted = append(sorted, *f)
	}
	return sorted
}
