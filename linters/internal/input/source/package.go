package source

import (
	"strings"
	"sync"
	"sync/atomic"

	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

// Package is a folder with Go files.
type Package struct {
	Dir string // from the root, with forward slashes

	tree   *Tree
	folder *folder
	listed []*File // sorted by name, and not yet read

	code, tests fileSet
	imported    importable
	index       declIndex
	testIndex   declIndex
	lastPart    atomic.Pointer[partIndex]
}

type fileSet struct {
	once  sync.Once
	files []*File
}

func (p *Package) add(name string) {
	p.listed = append(p.listed, &File{Path: name, Package: p, Test: strings.HasSuffix(name, "_test.go")})
}

// Linked says whether a symbolic link led to the package.
func (p *Package) Linked() bool {
	return p.folder.real != ""
}

// Module returns the package's module, or nil.
func (p *Package) Module() *Module {
	return p.folder.module
}

// ImportPath returns the path by which the package is imported, and "" if it is in no module.
func (p *Package) ImportPath() string {
	return p.tree.ImportPath(p.Dir)
}

// Paths returns the paths of all Go files, without reading them.
func (p *Package) Paths() []string {
	paths := make([]string, len(p.listed))
	for i, f := range p.listed {
		paths[i] = f.Path
	}
	return paths
}

// Files returns the files that are not tests and that some build includes, and those with a problem.
func (p *Package) Files() []*File {
	return p.read(&p.code, false)
}

// TestFiles is like [Package.Files] for the tests.
func (p *Package) TestFiles() []*File {
	return p.read(&p.tests, true)
}

func (p *Package) read(set *fileSet, tests bool) []*File {
	set.once.Do(func() {
		for _, f := range p.listed {
			if f.Test == tests && !f.load().Ignored {
				set.files = append(set.files, f)
			}
		}
	})
	return set.files
}

// Preload reads the files of packages, other than tests, on all processors.
func Preload(packages []*Package) {
	var files []*File
	for _, p := range packages {
		for _, f := range p.listed {
			if !f.Test {
				files = append(files, f)
			}
		}
	}
	parallel.Each(files, func(f *File) { f.load() })
}
