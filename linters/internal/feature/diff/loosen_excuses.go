package diff

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/inward-lint/inward/linters/internal/input/baseline"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/waiver"
)

// excuse is a waiver with one finding that it covers, or with no target if it covers none.
type excuse struct {
	waiver.Waiver
	at  finding.Position
	key baseline.Key
}

// excuses includes the waivers that have ended, so that a renewal shows as one.
func (s *side) excuses() []excuse {
	type line struct {
		file   string
		number int
		rule   finding.Rule
	}
	keys := map[line][]baseline.Key{}
	for _, f := range s.graph.Findings {
		at := line{f.File, f.Line, f.Rule}
		keys[at] = append(keys[at], baseline.KeyOf(f.Finding))
	}
	var excuses []excuse
	for _, f := range s.files {
		for _, d := range f.Directives() {
			w, err := waiver.Parse(d.Text, s.Policy.Rules())
			if err != nil {
				continue // It excuses nothing.
			}
			covered := keys[line{f.Path, d.Covers, w.Rule}]
			if covered == nil {
				covered = []baseline.Key{baseline.KeyOf(finding.Finding{Rule: w.Rule, Position: f.Position(d.Pos)})}
			}
			for _, key := range covered {
				excuses = append(excuses, excuse{w, f.Position(d.Pos), key})
			}
		}
	}
	return excuses
}

// newWaivers knows a waiver by what it excuses, so one that is moved onto another finding is new.
func (c *change) newWaivers() []Loosening {
	type place struct {
		file string
		rule finding.Rule
	}
	unclaimed := map[place][]excuse{}
	for _, old := range c.base.excuses() {
		old.key = c.keyNow(old.key)
		at := place{old.key.File, old.Rule}
		unclaimed[at] = append(unclaimed[at], old)
	}
	var found []Loosening
	left := c.work.excuses()
	claim := func(alike func(old, e excuse) bool) {
		left = slices.DeleteFunc(left, func(e excuse) bool {
			at := place{e.key.File, e.Rule}
			i := slices.IndexFunc(unclaimed[at], func(old excuse) bool { return alike(old, e) })
			if i < 0 {
				return false
			}
			if was := unclaimed[at][i].Until; !was.IsZero() && (e.Until.IsZero() || e.Until.After(was)) {
				found = append(found, Loosening{kindWaiver, e.at,
					fmt.Sprintf("the waiver of %s held %s, and now holds %s", e.subject(), term(was), term(e.Until))})
			}
			unclaimed[at] = slices.Delete(unclaimed[at], i, i+1)
			return true
		})
	}
	claim(func(old, e excuse) bool { return old.key == e.key && old.Until.Equal(e.Until) })
	claim(func(old, e excuse) bool { return old.key == e.key && old.Reason == e.Reason })
	claim(func(old, e excuse) bool { return old.key == e.key })
	claim(func(_, e excuse) bool { return e.key.Target == "" }) // Its finding was fixed.
	// The base did not look for its findings.
	claim(func(old, e excuse) bool { return !c.base.Policy.Enabled(e.Rule) && old.Reason == e.Reason })
	for _, e := range left {
		found = append(found, Loosening{kindWaiver, e.at, fmt.Sprintf("a new waiver suppresses %s %s: %s", e.subject(), term(e.Until), e.Reason)})
	}
	return found
}

func (e excuse) subject() string {
	return fmt.Sprintf("%s for %s", e.Rule, cmp.Or(e.key.Target, "this line"))
}

func term(until time.Time) string {
	if until.IsZero() {
		return "with no end"
	}
	return "until " + until.Format(time.DateOnly)
}

func (c *change) newBaselineEntries() []Loosening {
	carried := map[baseline.Key]baseline.Entry{}
	for _, old := range c.base.Baseline.Entries() {
		old.Key, old.Reaches = c.keyNow(old.Key), slices.Clone(old.Reaches)
		for i, end := range old.Reaches {
			old.Reaches[i] = c.targetNow(end)
		}
		slices.Sort(old.Reaches)
		old.Count += carried[old.Key].Count
		carried[old.Key] = old
	}
	var found []Loosening
	taken := map[baseline.Key]int{} // of an entry that names no contract, and so may become several
	for _, e := range c.work.Baseline.Entries() {
		anyContract := e.Key
		anyContract.Contract = ""
		old, _ := c.base.Baseline.For(e.Key)
		for _, key := range []baseline.Key{e.Key, anyContract} {
			if carried[key].Count >= max(old.Count, 1) {
				old = carried[key]
				break
			}
		}
		was := max(old.Count-taken[old.Key], 0)
		taken[old.Key] += e.Count
		report := func(format string, args ...any) {
			found = append(found, Loosening{kindBaseline, finding.Position{File: baseline.FileName, Line: e.Line}, fmt.Sprintf(format, args...)})
		}
		switch subject, beyond := fmt.Sprintf("%s for %s in %s", e.Rule, e.Target, e.File), old.Beyond(e.Reaches); {
		case e.Count > was:
			report("the baseline accepts %d of %s, up from %d", e.Count, subject, was)
		case old.Reaches != nil && e.Reaches == nil:
			report("the baseline accepts %s with any transitive dependency", subject)
		case len(beyond) > 0:
			report("the baseline accepts %s, which may now also reach %s", subject, some(beyond))
		}
	}
	return found
}
