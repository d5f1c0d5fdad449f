package baseline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/support/plain"
)

// Judgement is what a baseline makes of today's findings, and they of it.
type Judgement struct {
	baseline Baseline
	matching *matching
	today    map[Key]*account
}

// Judge compares the baseline with findings. For each package, they must be all or none of its findings.
func (b Baseline) Judge(findings []finding.Finding) *Judgement {
	known := map[Key]bool{}
	for key := range b.entries {
		known[key.subject()] = true
	}
	// What no entry can accept is not worth parsing.
	findings = slices.DeleteFunc(slices.Clone(findings), func(f finding.Finding) bool { return !known[KeyOf(f).subject()] })
	j := &Judgement{baseline: b, matching: match(b, Of(findings)), today: map[Key]*account{}}
	for _, a := range j.matching.new {
		j.today[a.Key] = a
	}
	return j
}

// Of says whether a finding is accepted, and returns what is to be reported in its place, with the
// reason in the message. An accepted import may have new uses, which are reported where they stand.
// Where the new use cannot be told from the old ones, each is reported.
func (j *Judgement) Of(f finding.Finding) (accepted bool, reports []finding.Finding) {
	a := j.today[KeyOf(f)]
	if a == nil {
		return false, []finding.Finding{f}
	}
	if beyond := a.beyond(); len(beyond) > 0 {
		f.Message += " (the baseline does not accept that it reaches " + someOf(beyond) + ")"
		return false, []finding.Finding{f}
	}
	if a.isCovered() {
		return true, nil
	}
	if own, _ := j.baseline.For(a.Key); isImport(f) && (own.hasSymbols() || a.hasPairedUses()) {
		return a.hasPairedUses(), j.newUses(f, a)
	}
	l := a.whole
	if l == nil || j.matching.pools[l.poolSlot()].accepted == 0 {
		l = a.lotOf(usesOf(f)[0])
	}
	if l.left == 0 {
		return true, nil
	}
	return false, []finding.Finding{j.explained(f, l)}
}

// newUses returns a finding for each use of an import that may be new.
func (j *Judgement) newUses(f finding.Finding, a *account) []finding.Finding {
	var reports []finding.Finding
	for _, use := range usesOf(f) {
		l := a.lotOf(use)
		if l.left == 0 {
			continue
		}
		report := f
		report.Position, report.End, report.Declaration, report.Uses = use.Position, finding.Position{}, use.Declaration, nil
		if j.matching.pools[l.poolSlot()].accepted == 0 {
			report.Message += " (the baseline does not accept " + l.name() + ")"
		}
		reports = append(reports, j.explained(report, l))
	}
	return reports
}

// explained adds the totals of a new lot's package to its finding, if the baseline accepts any like it.
func (j *Judgement) explained(f finding.Finding, l *lot) finding.Finding {
	p := j.matching.pools[l.poolSlot()]
	if p.accepted == 0 {
		return f
	}
	where, what := "package", fmt.Sprint(p.found, " like this")
	if p.file != "" {
		where = "file"
	}
	if l.Symbol != "" && l.Symbol != blank {
		what = plain.Count(p.found, "use") + " of " + l.name()
	}
	f.Message += fmt.Sprintf(" (the %s has %s, and the baseline accepts %d)", where, what, p.accepted)
	f.Doubtful = l.left < l.Count || p.contested
	if f.Doubtful {
		f.Message += doubt
	}
	return f
}

const doubt = "; this one may be old"

// KnownToBeNew returns a finding without its doubt, for a caller that has the old text.
func KnownToBeNew(f finding.Finding) finding.Finding {
	f.Doubtful, f.Message = false, strings.Replace(f.Message, doubt, "", 1)
	return f
}

func (a *account) lotOf(use finding.Use) *lot {
	i, _ := slices.BinarySearchFunc(a.Uses, counted(use), compareUses)
	return a.lots[i]
}

func (a *account) hasPairedUses() bool {
	return slices.ContainsFunc(a.lots, func(l *lot) bool { return l.left < l.Count })
}

// name returns what a lot uses, with its package.
func (l *lot) name() string {
	if l.Symbol == "" || l.Symbol == blank {
		return l.of.Target
	}
	return l.of.Target + "." + l.Symbol
}

// Outdated is an entry that no longer describes the code.
type Outdated struct {
	Entry
	Stale bool   // it accepts something that is gone; otherwise its uses have only moved
	How   string // a clause that says what has changed
}

// Outdated returns the entries that pruning would change, apart from those that it would only narrow.
func (j *Judgement) Outdated() []Outdated {
	var all []Outdated
	for _, a := range j.matching.old {
		if how := j.staleness(a); how != "" {
			all = append(all, Outdated{a.Entry, true, how})
		} else if to := a.movedTo; to != nil {
			place := to.of.File
			if to.Declaration != "" {
				place = to.Declaration + " in " + place
			}
			all = append(all, Outdated{a.Entry, false, fmt.Sprintf("%s for %s in %s is now in %s", a.ruleName(), a.Target, a.File, place)})
		}
	}
	return all
}

func (j *Judgement) staleness(a *account) string {
	gone := 0
	var names []string
	for _, l := range a.lots {
		if n := j.matching.fixed(l); n > 0 {
			gone += n
			names = append(names, l.name())
		}
	}
	if gone > 0 && a.hasSymbols() && (len(a.peers) > 0 || j.today[a.Key] != nil) {
		return fmt.Sprintf("it accepts %s of %s in %s that the package no longer has", plain.Count(gone, "use"), someOf(slices.Compact(names)), a.File)
	}
	if gone > 0 {
		return fmt.Sprintf("it accepts %d of %s for %s in %s, which now has %d", a.Count, a.ruleName(), a.Target, a.File, max(0, a.Count-gone))
	}
	unreached := a.Reaches
	for _, today := range a.peers {
		unreached = Without(unreached, today.Reaches)
	}
	if len(a.peers) > 0 && len(unreached) > 0 {
		return fmt.Sprintf("it accepts that %s reaches %s in %s, which is no longer so", a.Target, someOf(unreached), a.File)
	}
	return ""
}

// ruleName tells the contracts apart, which share one rule.
func (e Entry) ruleName() string {
	if e.Contract != "" {
		return "the contract " + e.Contract
	}
	return string(e.Rule)
}

// Excess is something that an entry accepts, and an older baseline does not.
type Excess struct {
	Entry
	What string // completes "the baseline accepts"
}

// Beyond returns what the baseline accepts beyond an older one. A use that has moved within its package is not more.
func (b Baseline) Beyond(old Baseline) []Excess {
	m := match(old, b)
	var all []Excess
	for _, a := range m.new {
		subject := fmt.Sprintf("%s for %s in %s", a.Rule, a.Target, a.File)
		own, _ := old.For(a.Key)
		listsEnds := func(old *account) bool { return old.Reaches != nil }
		switch beyond := a.beyond(); {
		case !a.isCovered() && a.hasSymbols() && (own.hasSymbols() || a.hasPairedUses()):
			all = append(all, Excess{a.Entry, fmt.Sprintf("%s, with more uses of %s", subject, someOf(a.unpairedNames()))})
		case !a.isCovered() && own.hasSymbols():
			all = append(all, Excess{a.Entry, subject + " with any symbol"})
		case !a.isCovered():
			all = append(all, Excess{a.Entry, fmt.Sprintf("%d of %s, up from %d", a.Count, subject, min(own.Count, a.Count-1))})
		case a.Reaches == nil && slices.ContainsFunc(a.peers, listsEnds):
			all = append(all, Excess{a.Entry, subject + " with any transitive dependency"})
		case len(beyond) > 0:
			all = append(all, Excess{a.Entry, fmt.Sprintf("%s, which may now also reach %s", subject, someOf(beyond))})
		}
	}
	return all
}

func (a *account) unpairedNames() []string {
	var names []string
	for _, l := range a.lots {
		if l.left > 0 {
			names = append(names, l.name())
		}
	}
	return slices.Compact(names)
}

func someOf(names []string) string {
	const most = 3
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
