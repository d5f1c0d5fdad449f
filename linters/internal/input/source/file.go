package source

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// A larger file is skimmed only when that proves necessary, since reading it again costs less than that.
const largeFile = 64 << 10

// File is a Go file whose header has been read.
type File struct {
	Path    string // from the root, with forward slashes
	Package *Package

	Name    string // of its package
	Clause  syntax.Pos
	Imports []Import

	Test, Generated, Ignored bool
	large                    bool

	loaded, skimmed, searched sync.Once
	directives                []syntax.Directive
	problem                   atomic.Pointer[finding.Problem]
	sketch                    *syntax.Sketch
	opened                    atomic.Pointer[body]
}

// Import is an import with what it leads to.
type Import struct {
	*Resolved
	syntax.Pos
}

// Resolved is an import apart from its place. Those without an alias are shared within a module.
type Resolved struct {
	syntax.Spec
	Target *Target
}

// Position returns a place in the file.
func (f *File) Position(pos syntax.Pos) finding.Position {
	return finding.Position{File: f.Path, Line: int(pos.Line), Column: int(pos.Column)}
}

// Problem returns why the file could not be read, or nil.
func (f *File) Problem() *finding.Problem {
	return f.problem.Load()
}

// Large says whether the file's sketch costs so much that a caller should do without it if it can.
func (f *File) Large() bool {
	return f.large
}

func (f *File) load() *File {
	f.loaded.Do(func() { f.withContent(lendStart, f.readHeader) })
	return f
}

type importBuffer [32]syntax.Import

var importBuffers = sync.Pool{New: func() any { return new(importBuffer) }}

func (f *File) readHeader(src []byte) error {
	buffer := importBuffers.Get().(*importBuffer)
	defer importBuffers.Put(buffer)
	header, err := syntax.ReadHeaderInto(buffer[:], src)
	if f.Ignored = header.Ignored; err != nil || f.Ignored {
		return err
	}
	tree, dir := f.Package.tree, f.Package.Dir
	f.Name, f.Clause, f.Generated = header.Package, header.Clause, header.Generated
	f.Imports = make([]Import, len(header.Imports))
	module := f.Package.Module()
	for i, imp := range header.Imports {
		to := tree.resolve(module, dir, imp.Path)
		if imp.Alias != "" {
			to = &Resolved{syntax.Spec{Alias: imp.Alias, Path: to.Path}, to.Target}
		}
		f.Imports[i] = Import{to, imp.Pos}
	}
	if f.large = len(src) > largeFile; f.large {
		return nil
	}
	f.noteDirectives(src)
	if tree.options.WillSkim == nil || !tree.options.WillSkim(dir) {
		return nil
	}
	f.skimmed.Do(func() { err = f.skim(src, header) })
	return err
}

// Directives returns the comments that speak to inward. A large file is read for them, unless it has been read whole.
func (f *File) Directives() []syntax.Directive {
	if f.large {
		f.searched.Do(func() {
			f.withContent(lendIfDirective, func(src []byte) error {
				f.directives = syntax.Directives(src)
				return nil
			})
		})
	}
	return f.directives
}

func (f *File) noteDirectives(src []byte) {
	f.searched.Do(func() { f.directives = syntax.Directives(src) })
}

func (f *File) skim(src []byte, header syntax.Header) error {
	if f.sketch = syntax.Skim(src, header); f.sketch.LateImport {
		return syntax.CheckNoLateImport(src, header)
	}
	return nil
}

// Sketch returns an upper bound on what the file's body holds.
func (f *File) Sketch() *syntax.Sketch {
	f.skimmed.Do(func() {
		f.sketch = &syntax.Sketch{}
		f.withContent(lendWhole, f.withHeader(f.skim))
	})
	return f.sketch
}

// withHeader takes the whole file.
func (f *File) withHeader(use func(src []byte, header syntax.Header) error) func(src []byte) error {
	return func(src []byte) error {
		header, err := syntax.ReadHeader(src)
		if err != nil || header.Ignored {
			return err
		}
		f.noteDirectives(src)
		return use(src, header)
	}
}

// withContent reads the file and records what goes wrong. A file with a problem is not read again.
func (f *File) withContent(fromDisk diskReader, use func(src []byte) error) {
	if f.Problem() != nil {
		return
	}
	err := f.Package.tree.read(f.Path, fromDisk, use)
	if err == nil {
		return
	}
	problem := finding.Unreadable(f.Path, err)
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		problem = finding.Problem{Position: f.Position(bad.Pos), Message: "its imports cannot be read: " + bad.Message}
	}
	f.problem.Store(&problem)
}
