package main

import (
	"bytes"
	"path"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// page is a parsed Markdown file.
type page struct {
	name   string
	source []byte
	tree   ast.Node
}

func isMarkdown(name string) bool {
	return strings.EqualFold(path.Ext(name), ".md")
}

func parsePage(name string, source []byte) *page {
	parser := goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote)).Parser()
	return &page{name: name, source: source, tree: parser.Parse(text.NewReader(source))}
}

// find returns the nodes of one type at or below a node, in the order of the text.
func find[N ast.Node](top ast.Node) []N {
	var found []N
	if n, ok := top.(N); ok {
		found = append(found, n)
	}
	for child := top.FirstChild(); child != nil; child = child.NextSibling() {
		found = append(found, find[N](child)...)
	}
	return found
}

// text returns what a reader sees of a node, without its markup.
func (p *page) text(n ast.Node) string {
	var b strings.Builder
	for _, t := range find[*ast.Text](n) {
		value := t.Value(p.source)
		if !t.IsRaw() {
			value = unescape(value)
		}
		b.Write(value)
		if t.SoftLineBreak() {
			b.WriteByte(' ')
		}
	}
	return strings.ReplaceAll(b.String(), "\n", " ")
}

func unescape(markdown []byte) []byte {
	return util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(markdown)))
}

func (p *page) at(n ast.Node) position {
	return p.atOffset(max(n.Pos(), 0))
}

func (p *page) atOffset(offset int) position {
	return position{p.name, 1 + bytes.Count(p.source[:offset], []byte("\n"))}
}

// section returns the blocks between a heading and the next one of its level, and whether it exists.
func (p *page) section(title string) ([]ast.Node, bool) {
	for _, heading := range find[*ast.Heading](p.tree) {
		if p.text(heading) != title {
			continue
		}
		var blocks []ast.Node
		for n := heading.NextSibling(); n != nil; n = n.NextSibling() {
			if next, ok := n.(*ast.Heading); ok && next.Level <= heading.Level {
				break
			}
			blocks = append(blocks, n)
		}
		return blocks, true
	}
	return nil, false
}
