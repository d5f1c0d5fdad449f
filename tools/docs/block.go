package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

const endMarker = "<!-- END generated -->"

var (
	anyMarker   = regexp.MustCompile(`(?i)<!--\s*(BEGIN|END) generated`)
	beginMarker = regexp.MustCompile(`^<!-- BEGIN generated: (\S+)(?: (\S+))? -->$`)
)

// block is the generated text between two markers.
type block struct {
	at         position
	kind       string
	dir        string // from the root; the page's own folder unless the marker names one
	start, end int
}

// blocks fails on a stray marker, since filling its block could overwrite what somebody wrote.
func (p *page) blocks() ([]block, error) {
	var blocks []block
	open := false
	for _, n := range find[*ast.HTMLBlock](p.tree) {
		line := n.Lines().At(0)
		marker := strings.TrimSpace(string(line.Value(p.source)))
		switch begin := beginMarker.FindStringSubmatch(marker); {
		case begin != nil && !open:
			b := block{at: p.atOffset(line.Start), kind: begin[1], dir: path.Dir(p.name), start: line.Stop}
			if begin[2] != "" {
				b.dir = path.Clean(begin[2])
			}
			blocks, open = append(blocks, b), true
		case marker == endMarker && open:
			blocks[len(blocks)-1].end, open = line.Start, false
		case anyMarker.Match(n.Lines().Value(p.source)):
			return nil, fmt.Errorf("the marker on line %d is misspelt, has no partner, or needs a blank line before it", p.atOffset(line.Start).line)
		}
	}
	if open {
		return nil, errors.New("the last generated block lacks " + endMarker)
	}
	return blocks, nil
}

// filled returns the page with its blocks as the policy gives them, and the blocks that were not so.
func (r *repository) filled(p *page) (source []byte, stale []block) {
	blocks, err := p.blocks()
	if err != nil {
		r.report(position{file: p.name}, "%v", err)
	}
	done := 0
	for _, b := range blocks {
		content, err := r.render(b, p.name)
		if err != nil {
			r.report(b.at, "%v", err)
			continue
		}
		want := []byte("\n" + content + "\n")
		if !bytes.Equal(want, bytes.ReplaceAll(p.source[b.start:b.end], []byte("\r\n"), []byte("\n"))) {
			source, done = slices.Concat(source, p.source[done:b.start], want), b.end
			stale = append(stale, b)
		}
	}
	return append(source, p.source[done:]...), stale
}

func (r *repository) checkBlocks(p *page) {
	_, stale := r.filled(p)
	for _, b := range stale {
		r.report(b.at, "the generated %s block is out of date; run make docs", b.kind)
	}
}

func (r *repository) regenerate() (summary string, err error) {
	var written []string
	for _, p := range r.pages {
		source, stale := r.filled(p)
		if len(stale) == 0 {
			continue
		}
		if err := os.WriteFile(filepath.Join(r.root, p.name), source, 0o644); err != nil {
			return "", err
		}
		written = append(written, "Wrote "+p.name)
	}
	if len(written) == 0 {
		return "The generated blocks are up to date.", nil
	}
	return strings.Join(written, "\n"), nil
}
