package check

import (
	"path"
	"slices"

	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/waiver"
	"github.com/inward-lint/inward/linters/internal/rule"
)

// Part is what one policy says, with paths from its own folder.
type Part struct {
	Judge
	*Result
}

// ask runs a check under each policy.
func ask(judges []Judge, check func(Judge) *Result) []Part {
	parts := make([]Part, len(judges))
	for i, j := range judges {
		parts[i] = Part{j, &Result{Report: finding.Report{Problems: finding.ProblemsOf(j.Err)}}}
		if j.Err == nil {
			parts[i].Result = check(j)
		}
	}
	if len(parts) > 1 {
		dropIdleWaiversInUse(parts)
	}
	return parts
}

// dropIdleWaiversInUse keeps one policy from calling a waiver idle that another needs.
func dropIdleWaiversInUse(parts []Part) {
	type line struct {
		file   string
		number int
		rule   finding.Rule
	}
	inUse := map[finding.Position]bool{} // waivers, with the main policy's paths
	for _, p := range parts {
		waived, faulty := map[line]bool{}, map[finding.Position]bool{}
		for _, f := range p.Waived {
			waived[line{f.File, f.Line, f.Rule}] = true
		}
		for _, f := range slices.Concat(p.Findings, p.Baselined) {
			faulty[f.Position] = faulty[f.Position] || f.Rule == finding.Waiver
		}
		for _, f := range p.files {
			for _, d := range f.Directives() {
				at := f.Position(d.Pos)
				if w, err := waiver.Parse(d.Text, p.Workspace.Policy.Rules()); err == nil && !faulty[at] && waived[line{f.Path, d.Covers, w.Rule}] {
					inUse[p.toMain(at)] = true
				}
			}
		}
	}
	for _, p := range parts {
		needed := func(f finding.Finding) bool { return f.Rule == finding.Waiver && inUse[p.toMain(f.Position)] }
		p.Findings, p.Baselined = slices.DeleteFunc(p.Findings, needed), slices.DeleteFunc(p.Baselined, needed)
	}
}

func (j Judge) toMain(at finding.Position) finding.Position {
	if at.File != "" {
		at.File = j.ToMain(at.File)
	}
	return at
}

// Merge joins what the policies say, with the main one's paths.
func Merge(parts []Part) *Result {
	if len(parts) == 1 && parts[0].Dir == "." {
		return &Result{Report: parts[0].Report, Waived: parts[0].Waived, Baselined: parts[0].Baselined}
	}
	all := &Result{}
	all.Findings = mergeFindings(parts, func(r *Result) []finding.Finding { return r.Findings })
	all.Waived = mergeFindings(parts, func(r *Result) []finding.Finding { return r.Waived })
	all.Baselined = mergeFindings(parts, func(r *Result) []finding.Finding { return r.Baselined })
	files, packages, unassigned := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, p := range parts {
		for _, problem := range p.Problems {
			if problem.Position = p.toMain(problem.Position); problem.File == "" {
				problem.Message += p.citation()
			}
			all.Problems = append(all.Problems, problem)
		}
		for _, f := range p.files {
			name := p.ToMain(f.Path)
			files[name], packages[path.Dir(name)] = true, true
			if _, ok := (rule.Package{f}).Unassigned(); ok && p.Summary.Unassigned > 0 {
				unassigned[path.Dir(name)] = true
			}
		}
	}
	all.Problems = all.Problems.Sorted()
	all.Summary = finding.Summary{
		Files: len(files), Packages: len(packages), Unassigned: len(unassigned), Waived: len(all.Waived), Baselined: len(all.Baselined),
	}
	return all
}

// mergeFindings reports once what several policies refuse: as the first that gives an error words it.
func mergeFindings(parts []Part, of func(*Result) []finding.Finding) []finding.Finding {
	type breach struct {
		finding.Position
		rule     finding.Rule
		target   string
		contract string
	}
	var merged []*finding.Finding
	reporter := map[breach]int{}
	for _, errors := range []bool{true, false} {
		for i, p := range parts {
			for _, f := range of(p.Result) {
				key := breach{p.toMain(f.Position), f.Rule, f.Target, f.Contract}
				if first, known := reporter[key]; (f.Severity == finding.Error) == errors && (!known || first == i) {
					reporter[key], merged = i, append(merged, new(p.forMain(f)))
				}
			}
		}
	}
	return finding.Sorted(merged)
}

func (j Judge) forMain(f finding.Finding) finding.Finding {
	f.Position, f.Chain = j.toMain(f.Position), slices.Clone(f.Chain)
	for i := range f.Chain {
		f.Chain[i].Position = j.toMain(f.Chain[i].Position)
	}
	if f.ADR != "" && j.Workspace.Tree.Overlay().Exists(j.Workspace.Tree.Abs(f.ADR)) { // It may be a URL.
		f.ADR = j.ToMain(f.ADR)
	}
	f.Message += j.citation()
	return f
}

// citation names a policy other than the main one, since a reader would look in the wrong file.
func (j Judge) citation() string {
	if j.Dir == "." || j.Workspace == nil {
		return ""
	}
	return " (by " + j.ToMain(j.Workspace.Policy.File) + ")"
}
