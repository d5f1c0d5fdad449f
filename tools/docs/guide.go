package main

import (
	"io/fs"
	"maps"
	"path"
	"slices"
)

const (
	guideFile        = "CLAUDE.md"
	guideAlias       = "AGENTS.md"
	architecturePage = "docs/architecture.md"
)

// checkGuides keeps a page from escaping the check for drift by losing its markers.
func (r *repository) checkGuides() {
	guided := r.graph.contexts()
	guided["."] = nil
	for _, p := range r.pages {
		if path.Base(p.name) == guideFile {
			guided[path.Dir(p.name)] = nil
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(guided)) {
		r.requireBlocks(path.Join(dir, guideFile), "layers")
		alias := path.Join(dir, guideAlias)
		if target, _ := fs.ReadLink(r.files, alias); target != guideFile {
			r.report(position{file: alias}, "this must be a symbolic link to %s", guideFile)
		}
	}
	r.requireBlocks(architecturePage, "layers", "diagram")
}

func (r *repository) requireBlocks(name string, kinds ...string) {
	p := r.page(name)
	if p == nil {
		r.report(position{file: name}, "this page is missing")
		return
	}
	blocks, err := p.blocks()
	if err != nil {
		return // checkBlocks has reported it
	}
	for _, kind := range kinds {
		if !slices.ContainsFunc(blocks, func(b block) bool { return b.kind == kind }) {
			r.report(position{file: name}, "this page needs a block between <!-- BEGIN generated: %s --> and %s", kind, endMarker)
		}
	}
}
