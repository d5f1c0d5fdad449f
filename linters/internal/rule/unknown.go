package rule

import (
	"fmt"
	"iter"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/effect"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
	"github.com/inward-lint/inward/linters/internal/model/waiver"
	"github.com/inward-lint/inward/linters/internal/rule/reach"
	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

var unknownRule = Rule{
	Name:     finding.Unknown,
	Severity: finding.Warn,
	allFiles: (*Run).checkUnknown,

	Summary: "A package with unknown effects that a layer with forbid uses, directly or through helpers. It is a warning.",
	Why: "The catalogue cannot know a company's own libraries, and excluded code is never read, so either could do I/O unnoticed. " +
		"Each such package is reported once. List it under kinds or in the layer's allow, or run inward classify.",
	Bad: `package domain

import "corp.example/platform/dbx"

var Orders dbx.Table`,
	Good: `package domain // with kinds: {pure: [corp.example/platform/money]}

import "corp.example/platform/money"

var Limit money.Amount`,
}

// JudgeUnknown says whether a layer has to be told that nothing classifies a target.
func JudgeUnknown(p *policy.Policy, l *policy.Layer, to *source.Target) Verdict {
	if l == nil || l.Forbid == 0 || to.Standard || to.Package != nil || p.NatureOf(to).Declared != nil {
		return Verdict{}
	}
	v := Verdict{Rule: finding.Unknown, Key: "forbid", Line: l.Lines["forbid"]}
	if to.FirstParty() {
		if p.OfFolder(to.Dir).Layer != nil {
			return Verdict{}
		}
		v.Reason = fmt.Sprintf("is in no layer and its source is excluded or missing, so it may do what %s forbids", l.Name)
		v.Fix = "List it under kinds, put it in a layer, or stop excluding it."
		return v
	}
	if effect.Knows(to.Path) || l.PackageEntry(to.Path) != nil || judgeExternal(p, &policy.Place{Layer: l}, to).Refused() && p.Enabled(finding.External) {
		return Verdict{}
	}
	v.Reason = fmt.Sprintf("is not in the catalogue or under kinds, so it may do what %s forbids", l.Name)
	v.Fix = "Run inward classify, or list it under kinds."
	return v
}

// isSettled says whether the policy has an answer for one symbol of an unknown package.
func isSettled(p *policy.Policy, l *policy.Layer, to *source.Target, symbol string) bool {
	declared, _ := p.DeclaredSymbol(to, symbol)
	return declared != nil || l.SymbolEntry(to.Path, symbol) != nil
}

// checkUnknown searches for each package by itself, so that it can stop at the first use.
func (r *Run) checkUnknown(files []File) {
	files = slices.DeleteFunc(slices.Clone(files), func(f File) bool { return f.Place.Layer == nil || f.Place.Layer.Forbid == 0 })
	all, ofLayer := make([]*source.File, len(files)), map[*policy.Layer][]*source.File{}
	for i, f := range files {
		all[i], ofLayer[f.Place.Layer] = f.File, append(ofLayer[f.Place.Layer], f.File)
	}
	network := reach.NewNetwork(all, openUnder(r.policy))
	r.dependOn(network.Files())
	var paths []string
	byLayer := map[*policy.Layer]*unknowns{}
	for l, group := range ofLayer {
		byLayer[l] = findUnknowns(r.policy, l, group, network.Behind(group))
		paths = slices.AppendSeq(paths, byLayer[l].paths())
	}
	slices.Sort(paths)
	parallel.Each(slices.Compact(paths), func(path string) { r.nameOnce(path, files, byLayer) })
}

// nameOnce reports the first use of an unknown package. A waived use is reported as well and does
// not count as the naming, so that no other use goes unseen behind it.
func (r *Run) nameOnce(path string, files []File, byLayer map[*policy.Layer]*unknowns) {
	named := false
	usesIn := map[*policy.Layer]func(*source.File) iter.Seq[unknownUse]{}
	for _, f := range files {
		l := f.Place.Layer
		if named && len(f.Directives()) == 0 || byLayer[l].byPath[path] == nil {
			continue
		}
		if usesIn[l] == nil {
			usesIn[l] = byLayer[l].search(path)
		}
		for use := range usesIn[l](f.File) {
			if waived := r.waivesUnknown(f, use.at); waived || !named {
				named = named || !waived
				r.reportUnknown(f, use)
			}
			if named && len(f.Directives()) == 0 {
				break
			}
		}
	}
}

func (r *Run) waivesUnknown(f File, at syntax.Pos) bool {
	return slices.ContainsFunc(f.Directives(), func(d syntax.Directive) bool {
		w, _ := waiver.Parse(d.Text, r.policy.Rules())
		return d.Covers == int(at.Line) && w.Rule == finding.Unknown
	})
}

func (r *Run) reportUnknown(f File, use unknownUse) {
	v := JudgeUnknown(r.policy, f.Place.Layer, use.to)
	r.report(f, use.at, finding.Finding{
		Rule: finding.Unknown, Target: use.to.Path, Message: use.to.Path + " " + v.Reason, Fix: v.Fix, Chain: use.chain,
	})
}
