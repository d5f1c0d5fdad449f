package synthetic

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path"
	"slices"
	"strconv"
	"strings"
)

var verbs = []string{"Review", "Settle", "Renew", "Collect", "Prepare", "Adjust", "Confirm", "Describe"}

// file is a Go file in the making.
type file struct {
	pkg     pkg
	index   int // in its package
	random  *rand.Rand
	imports map[string]bool
	body    strings.Builder
	names   int
}

func (f *file) noun() string {
	return nouns[f.index]
}

func (f *file) path() string {
	return f.pkg.dir() + "/" + strings.ToLower(f.noun()) + ".go"
}

// add appends declarations, with the placeholders of a snippet filled in.
func (f *file) add(text string, imports ...string) {
	for _, name := range imports {
		if own, ok := f.pkg.sibling(name); ok {
			name = own.importPath()
		}
		f.imports[name] = true
	}
	f.names++
	for _, pair := range [][2]string{
		{"$N", verbs[f.random.IntN(len(verbs))] + f.noun() + strconv.Itoa(f.names)},
		{"$T", f.noun()},
		{"$t", strings.ToLower(f.noun())},
		{"$I", strconv.Itoa(2 + f.random.IntN(500))},
	} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	f.body.WriteString("\n" + text)
}

// fill adds snippets up to a random size: most files are small, and a few are several times the mean.
func (f *file) fill(snippets []snippet) {
	size := 1500 + int(f.random.ExpFloat64()*3950)
	for next := snippets[0]; f.body.Len() < size; next = snippets[1+f.random.IntN(len(snippets)-1)] {
		f.add(next.text, next.imports...)
	}
}

func (f *file) content() []byte {
	var standard, own string
	for _, name := range slices.Sorted(maps.Keys(f.imports)) {
		if strings.HasPrefix(name, module) {
			own += fmt.Sprintf("\t%q\n", name)
		} else {
			standard += fmt.Sprintf("\t%q\n", name)
		}
	}
	if standard != "" && own != "" {
		standard += "\n"
	}
	head := "// Copyright The Example Authors.\n// Use of this code is governed by the licence in the root.\n\n"
	head += "package " + path.Base(f.pkg.dir()) + "\n"
	if len(f.imports) > 0 {
		head += "\nimport (\n" + standard + own + ")\n"
	}
	return []byte(head + f.body.String())
}
