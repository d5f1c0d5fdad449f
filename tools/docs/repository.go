package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
)

// repository is all that the docs are compared with. Paths start at its root.
type repository struct {
	root     string
	files    fs.FS
	entries  map[string]fs.DirEntry // by exact name, since a link's case matters on a forge
	pages    []*page
	policy   *policy
	graph    *graph
	targets  map[string]bool
	problems []error
}

// position is a line of a file, or the whole file if line is 0.
type position struct {
	file string
	line int
}

// untracked folders exist in a work tree and not in a clone, so nothing may link to them.
var untracked = []string{".git", ".data", "bin"}

func open(root, inward string) (*repository, error) {
	r := &repository{root: root, files: os.DirFS(root), entries: map[string]fs.DirEntry{}}
	var err error
	if r.graph, err = r.readGraph(inward); err != nil {
		return nil, err
	}
	if r.policy, err = r.readPolicy(inward); err != nil {
		return nil, err
	}
	if r.targets, err = r.readTargets(); err != nil {
		return nil, err
	}
	return r, fs.WalkDir(r.files, ".", r.visit)
}

func (r *repository) visit(name string, entry fs.DirEntry, err error) error {
	if err != nil {
		return err
	}
	if entry.IsDir() && (slices.Contains(untracked, name) || r.isAnotherCheckout(name)) {
		return fs.SkipDir
	}
	r.entries[name] = entry
	if !entry.Type().IsRegular() || !isMarkdown(name) || slices.Contains(strings.Split(name, "/"), "testdata") {
		return nil
	}
	source, err := fs.ReadFile(r.files, name)
	if err != nil {
		return err
	}
	r.pages = append(r.pages, parsePage(name, source))
	return nil
}

func (r *repository) isAnotherCheckout(dir string) bool {
	_, err := fs.Stat(r.files, path.Join(dir, ".git"))
	return err == nil && dir != "."
}

// page returns the page with this name, or nil.
func (r *repository) page(name string) *page {
	if i := slices.IndexFunc(r.pages, func(p *page) bool { return p.name == name }); i >= 0 {
		return r.pages[i]
	}
	return nil
}

func (r *repository) report(at position, format string, args ...any) {
	place := at.file
	if at.line > 0 {
		place = fmt.Sprintf("%s:%d", at.file, at.line)
	}
	r.problems = append(r.problems, fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...)))
}

// output runs a command at the root. Exit code 1 is an answer, from inward and from make -q alike.
func (r *repository) output(stdin, command string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(context.Background(), command, args...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = r.root, strings.NewReader(stdin), &stderr
	cmd.Env = append(os.Environ(), "LC_ALL=C", "MAKEFLAGS=") // make must answer in English, and not as a sub-make
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); err == nil || ok && exit.ExitCode() == 1 {
		return out, nil
	}
	return nil, fmt.Errorf("%s: %w\n%s", cmd, err, bytes.TrimSpace(stderr.Bytes()))
}

// within says whether name is the folder dir or lies below it.
func within(name, dir string) bool {
	return dir == "." || name == dir || strings.HasPrefix(name, dir+"/")
}
