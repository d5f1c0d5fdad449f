package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// The product gets each file that matches a pattern in taken, and none in notTaken.
var (
	taken = []string{
		"{Makefile,Dockerfile,compose.yaml,go.work,go.work.sum,CLAUDE.md,AGENTS.md}",
		".{inward.yml,golangci.yml,dockerignore,gitattributes,gitignore,ci/run,github/workflows/ci.yml}",
		"adr/*",
		"docs/{adding-a-service,architecture,production}.md",
		"services/*",
		"services/{accounts,compose,internal,testbed}/**",
		"services/shop/{go.mod,go.sum,*.md,cmd/shop/*,internal/app/*}",
		"tools/{setup.sh,golangci/*}",
		"tools/{actionlint,codegen,docs,gate,images,scaffold}/**",
	}
	notTaken = []string{
		"adr/00{04,15,17,18}-*", // on the linter
		"services/shop/{cmd/shop/*_test.go,internal/app/store.go}",
		"tools/{docs,scaffold}/{*_test.go,testdata/**,tutorials.mk}", // these need the linter's source, or the store
	}
)

// leftOut matches the names of what the product lacks.
var leftOut = regexp.MustCompile(`(?i)(\b|_)(linter-|linters/|(catalog|orders|storefront|systemtest|releasedtest|browser|newrepo)(\b|_))`)

// own holds the few files that only a product has. Each name ends in .tmpl, so that no tool takes them for ours.
//
//go:embed own
var own embed.FS

// edits are the changes that no general rule makes. Each must match, so that a change to its file cannot go unnoticed.
var edits = []struct{ file, pattern, replacement string }{
	{"go.work", `(?m)^\t\.(/linters|/services/(catalog|orders))?\n`, ""},
	{".inward.yml", `(?m)^( *# (yaml-language-server|The shop\.).*\n)`, ""},
	{".inward.yml", `, "services/shop/\*\*/\?\*test/\*\*"`, ""}, // the whole-shop tests
	{".ci/run", `make extras.*\n`, ""},
	{".github/workflows/ci.yml", `(?s)\njobs:\n.*\n(  gate:\n)`, "\njobs:\n$1"},
	{"CLAUDE.md", `(?s)^.*?\n## `, "# Guide\n\nImports point inward, and the build fails when one does not. Read the guide of the directory that you work in.\n\n## "},
	{"docs/production.md", `(?s)## (?:Upgrades|Conditional requests)\n.*?\n(## )`, "$1"}, // of this repository's releases and routes
	{"docs/production.md", `(?mi)^\|.*(catalog|order|stock|draft).*\n`, ""},
	{"docs/production.md", `(--service |bin/)orders`, "${1}NAME"},
	{"services/shop/go.mod", `(?m)^.*/services/(catalog|orders) .*\n`, ""},
	{"services/shop/internal/app/app.go", `return s\.mountStore\(.*`, "return nil"},
	// The linter is now a third party, so its import joins that group.
	{"tools/golangci/main.go", `\n(\n\t_ ")`, "$1"},
	// With no user at all, NATS would admit anyone.
	{"services/compose/users.conf", `(?m)^(.*user: )catalog(, password: \$)CATALOG(.*\n)(.*user: .*\n)*`, "${1}accounts${2}ACCOUNTS$3"},
	{"compose.yaml", `CATALOG_PASSWORD: '"\$\{CATALOG_`, `ACCOUNTS_PASSWORD: '"$${ACCOUNTS_`},
}

// file is a regular file, or a symbolic link to text.
type file struct {
	text string
	mode fs.FileMode
}

// collect returns the product's files, by their paths from its root.
func (p product) collect(ctx context.Context) (map[string]file, error) {
	files, err := readCheckout(ctx)
	if err != nil {
		return nil, err
	}
	for _, edit := range edits {
		f, pattern := files[edit.file], regexp.MustCompile(edit.pattern)
		if !pattern.MatchString(f.text) {
			return nil, fmt.Errorf("%s no longer matches %#q; bring the edits in tools/newrepo/files.go up to date", edit.file, edit.pattern)
		}
		f.text = pattern.ReplaceAllString(f.text, edit.replacement)
		files[edit.file] = f
	}
	for name, f := range files {
		switch {
		case !f.mode.IsRegular():
		case name == ".inward.yml" || name == "compose.yaml":
			f.text = pruneYAML(f.text)
		case path.Ext(name) == ".md":
			f.text = pruneMarkdown(name, f.text, files)
		}
		// This comes after the pruning, since the product's own path may hold a name that is left out.
		f.text = strings.NewReplacer(linterModule, linterModule, ourModule, p.module).Replace(f.text)
		if path.Ext(name) == ".go" {
			sorted, err := format.Source([]byte(f.text)) // The order of imports depends on the path.
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			f.text = string(sorted)
		}
		files[name] = f
	}
	return files, p.addOwn(files)
}

// readCheckout reads the files that git tracks, as they are on the disk.
func readCheckout(ctx context.Context) (map[string]file, error) {
	tracked, err := run(ctx, ".", "git", "ls-files", "-z")
	if err != nil {
		return nil, err
	}
	files := map[string]file{}
	for name := range strings.SplitSeq(tracked, "\x00") {
		matches := func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) }
		if !slices.ContainsFunc(taken, matches) || slices.ContainsFunc(notTaken, matches) {
			continue
		}
		if files[name], err = readFile(name); err != nil {
			return nil, err
		}
	}
	// The licence of the copied code must stay with it, and must not look like the product's own.
	files["LICENSE.inward"], err = readFile("LICENSE")
	return files, err
}

func (p product) addOwn(files map[string]file) error {
	fill := strings.NewReplacer("{{MODULE}}", p.module, "{{COMMIT}}", p.commit)
	return fs.WalkDir(own, "own", func(source string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := own.ReadFile(source)
		name := strings.TrimSuffix(strings.TrimPrefix(source, "own/"), ".tmpl")
		files[name] = file{fill.Replace(string(text)), 0o644}
		return err
	})
}

func readFile(name string) (file, error) {
	info, err := os.Lstat(name)
	if err != nil {
		return file{}, err
	}
	if !info.Mode().IsRegular() {
		target, err := os.Readlink(name)
		return file{target, info.Mode()}, err
	}
	text, err := os.ReadFile(name)
	return file{string(text), info.Mode()}, err
}

func (f file) write(name string) error {
	err := os.MkdirAll(filepath.Dir(name), 0o755)
	if !f.mode.IsRegular() {
		return errors.Join(err, os.Symlink(f.text, name))
	}
	return errors.Join(err, os.WriteFile(name, []byte(f.text), f.mode))
}
