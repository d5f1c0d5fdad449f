package source

import (
	"iter"
	"slices"
	"sync"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// Symbol is a name at the top of a package.
type Symbol struct {
	Name   string
	Number int // below [Index.Size], and its own within an index

	// A symbol is a list of stretches: heads that follow each other in a file, as the methods of a type mostly do.
	file  *File
	heads syntax.Heads
	more  *Symbol
}

// Heads yields, in the order of the source, the declarations of the name and of its methods.
func (s *Symbol) Heads() iter.Seq[Head] {
	return func(yield func(Head) bool) {
		for stretch := s; stretch != nil; stretch = stretch.more {
			for head := range stretch.heads.All() {
				if !yield(Head{head, stretch.file}) {
					return
				}
			}
		}
	}
}

func (s *Symbol) declared(methods bool) []Declared {
	var decls []Declared
	for head := range s.Heads() {
		if methods == (head.Kind == syntax.Method) {
			decls = append(decls, head.Declared())
		}
	}
	return decls
}

// Index finds the names that some files of one package declare.
type Index struct {
	Size    int
	symbols map[string]*Symbol
}

func newIndex(files []*File) *Index {
	count := 0
	for _, f := range files {
		count += f.Outline().Stretches
	}
	stretches := make([]Symbol, 0, count)
	for _, f := range files {
		for name, heads := range f.Outline().ByOwner() {
			stretches = append(stretches, Symbol{Name: string(name), Number: len(stretches), file: f, heads: heads})
		}
	}
	x := &Index{Size: count, symbols: make(map[string]*Symbol, count/2)}
	for i := len(stretches) - 1; i >= 0; i-- {
		s := &stretches[i]
		s.more, x.symbols[s.Name] = x.symbols[s.Name], s
	}
	return x
}

// Symbol returns a declared name, or nil.
func (x *Index) Symbol(name string) *Symbol {
	return x.symbols[name]
}

// Spelled is like [Index.Symbol] for a name in the source, which it does not copy.
func (x *Index) Spelled(name []byte) *Symbol {
	return x.symbols[string(name)]
}

// declIndex is an index that is made when it is first asked.
type declIndex struct {
	once  sync.Once
	index *Index
}

func (x *declIndex) of(files func() []*File) *Index {
	x.once.Do(func() { x.index = newIndex(files()) })
	return x.index
}

// partIndex is the index of some of a package's files.
type partIndex struct {
	declIndex
	files []*File
}

// IndexOf returns the index of some of the package's importable files, given in their order.
func (p *Package) IndexOf(files []*File) *Index {
	if len(files) == len(p.Importable()) {
		return p.index.of(p.Importable)
	}
	// The searches for different layers mostly ask for the same files.
	part := p.lastPart.Load()
	if part == nil || !slices.Equal(part.files, files) {
		part = &partIndex{files: files}
		p.lastPart.Store(part)
	}
	return part.of(func() []*File { return files })
}
