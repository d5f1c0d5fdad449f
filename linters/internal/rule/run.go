package rule

import (
	"slices"
	"sync"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

// File is a file that is checked, with the place whose rules it obeys.
type File struct {
	*source.File
	Place *policy.Place
}

// OnlyForContracts says whether the file is a test that its layer does not check, and that is read
// only because a contract binds it.
func (f File) OnlyForContracts() bool {
	return f.Test && (f.Place.Layer == nil || !f.Place.Layer.Tests)
}

// Package is the checked files of one folder. It has at least one.
type Package []File

// Run collects the findings of one check.
type Run struct {
	policy *policy.Policy

	mu       sync.Mutex
	findings []finding.Finding  // sorted
	unsorted []*finding.Finding // found since
	helpers  []*source.File
	helperAt map[string]*source.File // the same, by path
}

// NewRun starts a check against a policy.
func NewRun(p *policy.Policy) *Run {
	return &Run{policy: p, helperAt: map[string]*source.File{}}
}

// Check applies the rules that judge a package by itself and by what it imports.
func (r *Run) Check(packages []Package) {
	rules, layered := r.enabled(), r.forLayers(packages)
	parallel.Each(layered, func(pkg Package) {
		for _, f := range pkg {
			r.checkImports(f)
		}
		for _, rule := range rules {
			if rule.eachPackage != nil {
				rule.eachPackage(r, pkg)
			}
			for i := 0; rule.eachFile != nil && i < len(pkg); i++ {
				rule.eachFile(r, pkg[i])
			}
		}
	})
	files := slices.Concat(layered...)
	// Each search has stretches that take only one processor, so they run side by side.
	parallel.Each(slices.DeleteFunc(rules, func(rule Rule) bool { return rule.allFiles == nil && rule.withTests == nil }), func(rule Rule) {
		if rule.allFiles != nil {
			rule.allFiles(r, files)
		}
		if rule.withTests != nil {
			rule.withTests(r, packages)
		}
	})
}

// forLayers leaves out the tests that only contracts apply to.
func (r *Run) forLayers(packages []Package) []Package {
	if len(r.policy.Contracts) == 0 {
		return packages
	}
	layered := make([]Package, 0, len(packages))
	for _, pkg := range packages {
		if slices.ContainsFunc(pkg, File.OnlyForContracts) {
			pkg = slices.DeleteFunc(slices.Clone(pkg), File.OnlyForContracts)
		}
		if len(pkg) > 0 {
			layered = append(layered, pkg)
		}
	}
	return layered
}

// CheckWholeTree applies to packages the rules that have to see every other package too.
func (r *Run) CheckWholeTree(packages, wholeTree []Package) {
	for _, rule := range r.enabled() {
		if rule.wholeTree != nil {
			rule.wholeTree(r, r.forLayers(packages), r.forLayers(wholeTree))
		}
	}
}

func (r *Run) enabled() []Rule {
	return slices.DeleteFunc(All(), func(rule Rule) bool { return !r.policy.Enabled(rule.Name) })
}

// Findings returns what was found so far, sorted.
func (r *Run) Findings() []finding.Finding {
	if len(r.unsorted) > 0 {
		for i := range r.findings {
			r.unsorted = append(r.unsorted, &r.findings[i])
		}
		r.findings, r.unsorted = finding.Sorted(r.unsorted), nil
	}
	return r.findings
}

// Helpers returns the files that the findings depend on besides the checked ones.
func (r *Run) Helpers() []*source.File {
	return r.helpers
}

// dependOn records files that a search has read.
func (r *Run) dependOn(files []*source.File) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, f := range files {
		if r.helperAt[f.Path] == nil {
			r.helperAt[f.Path], r.helpers = f, append(r.helpers, f)
		}
	}
}

func (r *Run) helper(name string) *source.File {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.helperAt[name]
}

// excuse removes and returns the findings that excused accepts. It is asked in their order.
func (r *Run) excuse(excused func(finding.Finding) bool) []finding.Finding {
	var kept, removed []finding.Finding
	for _, f := range r.Findings() {
		if excused(f) {
			removed = append(removed, f)
		} else {
			kept = append(kept, f)
		}
	}
	r.findings = kept
	return removed
}
