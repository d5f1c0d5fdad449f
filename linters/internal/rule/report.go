package rule

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// report completes a finding with all that follows from its file and rule.
func (r *Run) report(f File, at syntax.Pos, found finding.Finding) {
	found.Position, found.Layer, found.Context = f.Position(at), f.Place.LayerName(), f.Place.Context
	if f.Place.Layer != nil && found.Contract == "" {
		found.ADR = f.Place.Layer.ADR
	}
	if found.Severity == "" {
		found.Severity = r.policy.Severity(found.Rule)
	}
	if found.Severity == finding.Error && r.restsOnAGuess(f, found) {
		found.Severity = finding.Warn
	}
	found.Fix += r.excludeHint(f)
	r.add(found)
}

func (r *Run) add(found finding.Finding) {
	if found.Severity = cmp.Or(found.Severity, r.policy.Severity(found.Rule)); found.Severity == finding.Off {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.unsorted = append(r.unsorted, &found)
}

// restsOnAGuess says whether either end of a finding, or a helper between them, is under uncertain.
func (r *Run) restsOnAGuess(f File, found finding.Finding) bool {
	uncertain := r.policy.Uncertain
	if len(uncertain) == 0 || found.Rule == finding.Waiver {
		return false
	}
	if uncertain.Matches(pattern.File(f.Path)) {
		return true
	}
	last := f.File
	for _, hop := range found.Chain {
		if uncertain.Matches(pattern.File(hop.File)) {
			return true
		}
		last = cmp.Or(r.helper(hop.File), last)
	}
	return slices.ContainsFunc(last.Imports, func(imp source.Import) bool {
		rest, ok := strings.CutPrefix(found.Reaches(), imp.Path)
		return ok && (rest == "" || rest[0] == '.') && isUnderRoot(imp.Target) && uncertain.Matches(pattern.Folder(imp.Target.Dir))
	})
}

// excludeHint helps a user who wrote "samples" under exclude and meant "samples/**".
func (r *Run) excludeHint(f File) string {
	if len(r.policy.Exclude) == 0 {
		return ""
	}
	for dir := path.Dir(f.Package.Dir); dir != "."; dir = path.Dir(dir) {
		if match, ok := r.policy.Exclude.Best(pattern.Folder(dir)); ok && !match.Pattern.EndsInSubtree() {
			return fmt.Sprintf(" The pattern %q under exclude covers no subdirectory; to leave this file out, write %q.",
				match.Pattern.Text, strings.TrimSuffix(match.Pattern.Text, "/")+"/**")
		}
	}
	return ""
}
