package main

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
)

// hasAnchor says whether #anchor leads somewhere in a file, as GitHub shows it.
func hasAnchor(name string, content []byte, anchor string) bool {
	if isMarkdown(name) {
		return parsePage(name, content).anchors()[strings.ToLower(anchor)]
	}
	match := lineAnchor.FindStringSubmatch(anchor)
	if match == nil {
		return false
	}
	last, err := strconv.Atoi(match[1])
	return err == nil && last <= 1+bytes.Count(bytes.TrimSuffix(content, []byte("\n")), []byte("\n"))
}

var lineAnchor = regexp.MustCompile(`^(?:L\d+-)?L([1-9]\d*)$`)

func (p *page) anchors() map[string]bool {
	anchors := map[string]bool{}
	for _, heading := range find[*ast.Heading](p.tree) {
		base := slug(p.text(heading))
		anchor := base
		for n := 1; anchors[anchor]; n++ {
			anchor = fmt.Sprintf("%s-%d", base, n)
		}
		anchors[anchor] = true
	}
	for _, a := range p.htmlAttributes("id", "name") {
		anchors[strings.ToLower(a.value)] = true
	}
	return anchors
}

// slug is GitHub's, which keeps the underscores and non-ASCII letters that goldmark's own drops.
func slug(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}
