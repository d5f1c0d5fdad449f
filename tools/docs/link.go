package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"golang.org/x/net/html"
)

// mention is a word of a page that refers to something.
type mention struct {
	at    position
	value string
}

func (r *repository) checkLinks(p *page) {
	for _, link := range slices.Concat(p.links(p.tree), p.htmlAttributes("href", "src", "srcset")) {
		if _, err := r.follow(p.name, link.value); err != nil {
			r.report(link.at, "the link %q leads nowhere: %v", link.value, err)
		}
	}
}

// follow returns the file or folder that a link in the file from leads to, and "" for a link to another site.
func (r *repository) follow(from, link string) (string, error) {
	target, err := url.Parse(link)
	if err != nil {
		return "", err
	}
	name := from
	switch {
	case target.Scheme != "" || target.Host != "":
		return "", nil
	case link == "":
		return "", errors.New("it is empty")
	case strings.HasPrefix(target.Path, "/"):
		name = path.Join(".", target.Path)
	case target.Path != "":
		name = path.Join(path.Dir(from), target.Path)
	}
	entry, ok := r.entries[name]
	if !ok {
		return "", fmt.Errorf("the repository has no %s", name)
	}
	if target.Fragment == "" {
		_, err := fs.Stat(r.files, name) // a symbolic link may dangle
		return name, err
	}
	shown := name
	if entry.IsDir() {
		shown = path.Join(name, "README.md")
	}
	content, err := fs.ReadFile(r.files, shown)
	if err == nil && !hasAnchor(shown, content, target.Fragment) {
		err = fmt.Errorf("%s has no #%s", shown, target.Fragment)
	}
	return name, err
}

// linked returns what the links below a node lead to in the repository.
func (r *repository) linked(p *page, top ast.Node) []string {
	var names []string
	for _, link := range p.links(top) {
		if name, _ := r.follow(p.name, link.value); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// links returns the Markdown links and images below a node.
func (p *page) links(top ast.Node) []mention {
	var links []mention
	for _, n := range find[ast.Node](top) {
		switch n := n.(type) {
		case *ast.Link:
			links = append(links, mention{p.at(n), string(unescape(n.Destination))})
		case *ast.Image:
			links = append(links, mention{p.at(n), string(unescape(n.Destination))})
		}
	}
	return links
}

// htmlAttributes returns the values of some attributes in the page's raw HTML.
func (p *page) htmlAttributes(keys ...string) []mention {
	var values []mention
	for _, n := range find[ast.Node](p.tree) {
		var markup []byte
		switch n := n.(type) {
		case *ast.HTMLBlock:
			markup = n.Lines().Value(p.source)
		case *ast.RawHTML:
			markup = n.Segments.Value(p.source)
		default:
			continue
		}
		for tokens := html.NewTokenizer(bytes.NewReader(markup)); tokens.Next() != html.ErrorToken; {
			for _, attribute := range tokens.Token().Attr {
				if slices.Contains(keys, attribute.Key) {
					values = append(values, mention{p.at(n), attribute.Val})
				}
			}
		}
	}
	return values
}
