package rule

import (
	"cmp"
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// Verdict is one refusal of an import or of the use of a symbol. The zero value allows.
type Verdict struct {
	Rule     finding.Rule
	Severity finding.Severity // a warning where it rests on code under uncertain
	Reason   string           // a clause that follows the target's name, such as "is for I/O, and domain forbids io"
	Fix      string
	Chain    []finding.Hop // from the target to what is refused, if that is not the target itself

	Key        string           // the policy key that refuses
	Line       int              // its line; 0 if it comes from the preset or is a default
	Entry      *policy.Entry    // the entry that refuses, if one does
	Contract   *policy.Contract // the contract that refuses, if one does
	Constraint *Constraint      // nil for the rules indirect, unknown and cycle

	use         *source.Use    // nil if the import itself is refused
	end         *source.Target // the package of what is refused
	ends        finding.Ends
	hasOneCause finding.Test
	once        string // as in a finding

	canBeInverted bool              // the code may get what it needs through a port or a type of its own
	refusesSymbol func(string) bool // of a refused import; nil means all
}

// Refused says whether the verdict is a refusal.
func (v Verdict) Refused() bool {
	return v.Reason != ""
}

// OfSymbol says whether it is the use of a symbol that is refused, and not the import.
func (v Verdict) OfSymbol() bool {
	return v.use != nil
}

// Decision is all the refusals of one dependency.
type Decision []Verdict

// Gravest returns the first error, or else the first warning, or else the verdict that allows.
func (d Decision) Gravest() Verdict {
	if len(d) == 0 {
		return Verdict{}
	}
	return slices.MinFunc(d, errorsFirst)
}

func errorsFirst(a, b Verdict) int {
	return cmp.Compare(slices.Index(finding.Severities(), a.Severity), slices.Index(finding.Severities(), b.Severity))
}

// Decide returns, errors first, what a check would find if code at the site imported a target and used
// one symbol of it. With the symbol "", the import is a blank one.
func (s *Site) Decide(to *source.Target, symbol string, depth Depth) Decision {
	dep := dependency{Import: &source.Import{Resolved: &source.Resolved{Spec: syntax.Spec{Path: to.Path}, Target: to}}, symbol: symbol}
	if symbol == "" {
		dep.Alias = "_"
	}
	d := s.judge(dep, depth)
	// A check applies these two rules apart: a cycle takes the whole tree, and an unknown package is named only once.
	if depth != Direct && s.layered {
		d = s.add(d, s.engine.refuseCycle(s.Place, to))
		if l := s.Place.Layer; l != nil && l.Forbid != 0 && s.engine.policy.Enabled(finding.Unknown) {
			d = s.add(d, slices.Collect(s.engine.unknowns(unknownFilter{policy: s.engine.policy, layer: l}, dep))...)
		}
	}
	slices.SortStableFunc(d, errorsFirst)
	return d
}

// judge is the one function that decides. The constraints of layers and contexts form a group, and give
// one verdict on an import: the first, except that a warning never hides an error. Each contract gives its own.
func (s *Site) judge(dep dependency, depth Depth) Decision {
	var group, ofLayers, ofContracts Decision
	for _, b := range s.bindings {
		if !b.mayRefuse(dep.Target) {
			continue
		}
		for _, v := range slices.Collect(b.verdicts(dep)) {
			switch {
			case v.Contract != nil:
				ofContracts = append(ofContracts, v)
			case v.OfSymbol():
				ofLayers = append(ofLayers, v)
			default:
				group = append(group, v)
			}
		}
	}
	d := s.add(s.add(nil, group.Gravest()), ofLayers...)
	if depth == Direct || dep.Target.Package == nil {
		return s.add(d, ofContracts...)
	}
	d = s.add(s.add(d, s.indirectly(dep)...), ofContracts...)
	for _, b := range s.bindings {
		refusesImport := func(v Verdict) bool { return v.Contract == b.Contract && !v.OfSymbol() }
		if b.Follow == Transitive && !slices.ContainsFunc(ofContracts, refusesImport) {
			d = s.add(d, s.engine.transitively(b, dep.Target.Package))
		}
	}
	return d
}

// add appends the refusals among some verdicts, each with its final severity.
func (s *Site) add(d Decision, verdicts ...Verdict) Decision {
	for _, v := range verdicts {
		if v.Refused() {
			v.Severity = s.engine.severityOf(v, s.Path)
			d = append(d, v)
		}
	}
	return d
}

// severityOf makes a verdict a warning if either end of it, or a helper between them, is under uncertain.
func (e *Engine) severityOf(v Verdict, from pattern.Path) finding.Severity {
	severity := e.severity(cmp.Or(v.Severity, e.policy.Severity(v.Rule)), from)
	if len(e.policy.Uncertain) == 0 {
		return severity
	}
	for _, hop := range v.Chain {
		severity = e.severity(severity, pattern.File(hop.File))
	}
	if v.end != nil && isUnderRoot(v.end) {
		severity = e.severity(severity, pattern.Folder(v.end.Dir))
	}
	return severity
}

// severity lowers an error to a warning if it rests on code whose place is a guess.
func (e *Engine) severity(usual finding.Severity, code pattern.Path) finding.Severity {
	if usual == finding.Error && e.policy.Uncertain.Matches(code) {
		return finding.Warn
	}
	return usual
}

// decide returns a constraint's verdict on the use of a symbol, or with "", on the import alone.
func (b binding) decide(to *source.Target, symbol string) Verdict {
	v := b.refuses(b.home, to, symbol)
	if v.Refused() {
		v.Rule, v.Severity, v.Contract, v.Constraint, v.end = b.Rule, b.Severity, b.Contract, b.Constraint, to
	}
	return v
}

// mayRefuse spares most imports the cost of [binding.verdicts].
func (b binding) mayRefuse(to *source.Target) bool {
	return b.bySymbol != nil && b.bySymbol(to) || b.refuses(b.home, to, "").Refused()
}

// verdicts yields a constraint's refusal of an import, or else its refusals of the uses of that import.
// An import that is refused passes all the same if the constraint allows each symbol that is used of it.
func (b binding) verdicts(dep dependency) iter.Seq[Verdict] {
	return func(yield func(Verdict) bool) {
		to := dep.Target
		bySymbol := b.bySymbol != nil && b.bySymbol(to)
		isRefused := func(symbol string) bool { return b.decide(to, symbol).Refused() }
		whole := b.decide(to, "")
		if whole.Refused() && to != source.Builtin { // No file imports print, so only its uses can be refused.
			if !bySymbol || dep.needsAny(isRefused) {
				whole.refusesSymbol = isRefused
				yield(whole)
			}
			return
		}
		if !bySymbol && !whole.Refused() {
			return
		}
		for use := range dep.uses(isRefused) {
			v := b.decide(to, use.Symbol)
			v.use = new(use)
			if !yield(v) {
				return
			}
		}
	}
}

// dependency is an import with the uses of it: all those in a file, or in a question, that of one symbol.
type dependency struct {
	*source.Import
	file   *source.File
	symbol string
}

func dependenciesOf(f *source.File) iter.Seq[dependency] {
	return func(yield func(dependency) bool) {
		f.AllImports()(func(imp *source.Import) bool { return yield(dependency{Import: imp, file: f}) })
	}
}

func (d dependency) uses(wanted func(symbol string) bool) iter.Seq[source.Use] {
	if d.file != nil {
		return d.file.Uses(d.Import, wanted)
	}
	return func(yield func(source.Use) bool) {
		if d.symbol != "" && wanted(d.symbol) {
			yield(source.Use{Import: d.Import, Symbol: d.symbol})
		}
	}
}

// needsAny says whether any of some symbols is used. A blank import is there for all of its package.
func (d dependency) needsAny(wanted func(symbol string) bool) bool {
	for range d.uses(wanted) {
		return true
	}
	return d.Alias == "_"
}

// target returns the name of the package or symbol that a verdict on a dependency stands at.
func (v Verdict) target(dep dependency) string {
	if v.OfSymbol() {
		return v.use.String()
	}
	return dep.Path
}

func (v Verdict) span(dep dependency) syntax.Span {
	if v.OfSymbol() {
		return v.use.Span
	}
	return dep.Span
}
