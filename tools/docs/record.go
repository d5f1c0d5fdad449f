package main

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

const (
	recordFolder   = "adr"
	recordIndex    = recordFolder + "/README.md"
	recordTemplate = recordFolder + "/template.md"
)

// checkRecords checks the decision records and the layers' links to them, and returns how many there are.
func (r *repository) checkRecords() (count int) {
	var indexed, binding []string
	if index := r.page(recordIndex); index != nil {
		indexed = r.linked(index, index.tree)
	}
	for _, p := range r.pages {
		if !within(p.name, recordFolder) || p.name == recordIndex || p.name == recordTemplate {
			continue
		}
		count++
		if !slices.Contains(indexed, p.name) {
			r.report(position{file: p.name}, "this record is not in the index, %s", recordIndex)
		}
		switch p.status() {
		case "accepted":
			binding = append(binding, p.name)
			r.checkConfirmation(p)
		case "proposed", "superseded": // what would enforce it is not there yet, or no longer
		default:
			r.report(position{file: p.name}, `a paragraph must start with "Status:" and accepted, proposed or superseded`)
		}
	}
	for _, l := range r.policy.layers {
		r.checkLayersRecord(l, binding)
	}
	return count
}

func (p *page) status() string {
	for _, paragraph := range find[*ast.Paragraph](p.tree) {
		if words := strings.Fields(p.text(paragraph)); len(words) > 1 && words[0] == "Status:" {
			return strings.TrimRight(words[1], ".,")
		}
	}
	return ""
}

func (r *repository) checkLayersRecord(l layer, binding []string) {
	at, link := position{policyFile, l.line}, l.word("adr")
	if link == "" {
		r.report(at, "the layer %s has no adr", l.name)
		return
	}
	if name, err := r.follow(policyFile, link); err != nil {
		r.report(at, "the adr of the layer %s leads nowhere: %v", l.name, err)
	} else if !slices.Contains(binding, name) {
		r.report(at, "the adr of the layer %s is not an accepted record in %s/: %s", l.name, recordFolder, link)
	}
}
