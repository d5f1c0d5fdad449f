package fit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
	"github.com/inward-lint/inward/linters/internal/support/suggest"
)

// holding is the code that a layer has won.
type holding struct{ code, tests bool }

func (a *audit) checkLayers() {
	p := a.policy
	held := map[*policy.Layer]holding{}
	a.eachPlace(func(name pattern.Path, place *policy.Place) bool {
		h := held[place.Layer]
		held[place.Layer] = holding{h.code || !name.IsTest(), h.tests || name.IsTest()}
		return true
	})
	for _, l := range p.Layers {
		u := usage{owner: "layer " + l.Name, optional: l.Optional, canBeOptional: true}
		before := len(a.Problems)
		for _, pat := range l.Paths {
			if pat.Line > 0 {
				a.checkPattern(pat, u)
			}
		}
		switch h := held[l]; {
		case len(a.Problems) > before, h.code, !l.Restricted(), l == p.MainLayer():
		case !h.tests:
			a.checkShadowed(l)
		case !l.Tests && !l.Optional && l.Lines["paths"] > 0:
			a.fail(l.Line, fmt.Sprintf("layer %s holds only test files, which it does not check; add tests: true to it", l.Name))
		}
		a.checkName(l, held)
		a.checkLayerEntries(l)
	}
}

// eachPlace visits files by name with their places, until visit says no. Where no pattern names
// files, one file and one test stand for their directory.
func (a *audit) eachPlace(visit func(name pattern.Path, place *policy.Place) bool) {
	for _, pkg := range a.packages {
		var seen holding
		for _, name := range pkg.Package.Paths() {
			isTest := strings.HasSuffix(name, "_test.go")
			if !a.policy.NamesFiles() && (isTest && seen.tests || !isTest && seen.code) {
				continue
			}
			seen = holding{seen.code || !isTest, seen.tests || isTest}
			if !visit(pkg.folder.File(name), a.policy.OfFile(name, "")) {
				return
			}
		}
	}
}

// checkShadowed reports a layer that has no code although its patterns match some.
func (a *audit) checkShadowed(l *policy.Layer) {
	// A bare ** is there to catch what no other layer has, so it is right for it to be empty.
	matching := slices.DeleteFunc(slices.Clone(l.Paths), func(p *pattern.Pattern) bool { return p.Negated || p.MatchesEverything() })
	var message, advice string
	a.eachPlace(func(name pattern.Path, place *policy.Place) bool {
		switch {
		case !matching.Matches(name) || place.Rival != nil:
			return true
		case !l.Paths.Matches(name):
			message, advice = "its patterns with ! remove every match", "remove less"
			return true
		}
		winner := "helpers"
		if !place.Helper {
			winner = "layer " + place.Layer.Name
		}
		message = fmt.Sprintf("all that it matches goes to more specific patterns, such as %s to %q of %s", name, place.Pattern.Text, winner)
		advice = "give it a more specific pattern, or remove the match from the other with !"
		return false
	})
	if message == "" {
		return
	}
	message = fmt.Sprintf("layer %s checks nothing: %s", l.Name, message)
	if l.Line > 0 && !l.Optional {
		a.fail(l.Line, message+"; "+advice)
	} else {
		a.warn(cmp.Or(l.Line, a.policy.Lines["preset"]), l.Name, message, advice)
	}
}

// checkName finds a layer that was meant to be one of the preset's, whose rules it then lacks.
func (a *audit) checkName(l *policy.Layer, held map[*policy.Layer]holding) {
	var unused []string
	for _, other := range a.policy.Layers {
		if other.Line == 0 && held[other] == (holding{}) {
			unused = append(unused, other.Name)
		}
	}
	if meant := suggest.Slips(l.Name, unused); meant != nil && l.Line > 0 {
		a.warn(l.Line, l.Name, fmt.Sprintf("layer %s is not one of the preset's, so it has none of their rules", l.Name),
			fmt.Sprintf("did you mean %s?", meant[0]))
	}
}

func (a *audit) checkLayerEntries(l *policy.Layer) {
	u := usage{owner: "layer " + l.Name}
	for _, e := range slices.Concat(l.Deny, l.Allow) {
		switch own := a.isOwn(e); {
		case own && !e.Allowed:
			a.fail(e.Line, fmt.Sprintf("deny takes outside packages, and %s is your own; "+
				"put it in a layer that %s may not import, or deny it in a contract", e, l.Name))
		case e.Allowed && (!l.LimitsOutside() || own && len(a.policy.Kinds) == 0):
			a.warn(e.Line, e.String(), fmt.Sprintf("%s allows %s, which no forbid, deny or third_party refuses", u.owner, e), "remove the entry")
		default:
			a.checkEntry(e, u)
		}
	}
}
