package source

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"sync"
	"sync/atomic"

	"github.com/inward-lint/inward/linters/internal/model/effect"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// MaxFileSize is the size of the largest Go file, in bytes.
const MaxFileSize = 256 << 20

// File is a Go file whose header has been read. The rest is read and parsed when it is first asked for.
type File struct {
	Path    string // from the root, with forward slashes
	Package *Package

	Name    string // of its package
	Clause  syntax.Span
	Imports []Import

	Test, Generated, Ignored bool

	loaded     sync.Once
	directives []syntax.Directive
	body       int // where the header ends
	problem    atomic.Pointer[finding.Problem]

	text    lazy[[]byte]
	outline lazy[*syntax.Outline]
	scope   lazy[*fileScope]
}

// Import is an import with what it leads to.
type Import struct {
	*Resolved
	syntax.Span
}

// Resolved is an import apart from its place. Those without an alias are shared within a module.
type Resolved struct {
	syntax.Spec
	Target *Target
}

// Builtin stands for the predeclared print and println, under the name that their documentation has.
var Builtin = &Target{Path: "builtin", Standard: true, BySymbol: effect.IO}

// BuiltinImport is the import through which every file has [Builtin], although it is written in none.
var BuiltinImport = &Import{Resolved: withoutAlias(Builtin)}

// AllImports yields the file's imports, and last [BuiltinImport].
func (f *File) AllImports() iter.Seq[*Import] {
	return func(yield func(*Import) bool) {
		for i := range f.Imports {
			if !yield(&f.Imports[i]) {
				return
			}
		}
		yield(BuiltinImport)
	}
}

// Position returns a place in the file.
func (f *File) Position(pos syntax.Pos) finding.Position {
	return finding.Position{File: f.Path, Line: int(pos.Line), Column: int(pos.Column)}
}

// Problem returns why the file could not be read, or nil.
func (f *File) Problem() *finding.Problem {
	return f.problem.Load()
}

// Directives returns the comments that speak to inward.
func (f *File) Directives() []syntax.Directive {
	return f.directives
}

// Text returns the content of the file, which the caller must not change. It is empty if the file cannot be read.
func (f *File) Text() []byte {
	return f.text.get(f.read)
}

// Body returns the text behind the imports.
func (f *File) Body() []byte {
	text := f.Text()
	return text[min(f.body, len(text)):] // The file may have changed since its header was read.
}

func (f *File) readOutline() *syntax.Outline {
	return f.outline.get(func() *syntax.Outline {
		header, ok := f.header(f.Text())
		if !ok {
			return &syntax.Outline{}
		}
		return syntax.ReadOutline(f.Text(), header)
	})
}

// load reads the header and the directives.
func (f *File) load() *File {
	f.loaded.Do(func() {
		src := f.read()
		header, ok := f.header(src)
		f.Ignored = header.Ignored && f.Problem() == nil
		if !ok {
			return
		}
		tree, dir := f.Package.tree, f.Package.Dir
		f.Name, f.Clause, f.Generated = header.Package, header.Clause, header.Generated
		f.directives, f.body = syntax.Directives(src), header.Body
		f.Imports = make([]Import, len(header.Imports))
		for i, imp := range header.Imports {
			to := tree.resolve(f.Package.Module(), dir, imp.Path)
			if imp.Alias != "" {
				to = &Resolved{syntax.Spec{Alias: imp.Alias, Path: to.Path}, to.Target}
			}
			f.Imports[i] = Import{to, imp.Span}
		}
		if tree.options.KeepsText != nil && tree.options.KeepsText(dir) {
			f.text.get(func() []byte { return src })
		}
	})
	return f
}

// header returns false for a file that is ignored, and for one that has a problem, which it records.
func (f *File) header(src []byte) (syntax.Header, bool) {
	header, err := syntax.ReadHeader(src)
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		f.problem.Store(&finding.Problem{Position: f.Position(bad.Pos), Message: "its imports cannot be read: " + bad.Message})
	}
	return header, err == nil && !header.Ignored
}

// read returns the content of the file, and records what goes wrong.
func (f *File) read() []byte {
	src, err := f.Package.tree.readFile(f.Path)
	if err != nil {
		f.problem.Store(new(finding.Unreadable(f.Path, err)))
		return []byte{}
	}
	return src
}

// readFile returns the content of a file, given from the root. Unsaved text takes the place of the disk.
func (t *Tree) readFile(name string) ([]byte, error) {
	abs := t.Abs(name)
	if text, ok := t.options.Overlay.Text(abs); ok {
		return text, nil
	}
	file, err := os.Open(abs)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > MaxFileSize {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB; exclude it", MaxFileSize>>20)
	}
	src := make([]byte, info.Size())
	_, err = io.ReadFull(file, src)
	return src, err
}

// lazy is a value that is computed when it is first asked for.
type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}
