package source

import (
	"sync"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// body is what is known of a file beyond its sketch. Most files never get one.
type body struct {
	worded, outlined, parsed, scoped sync.Once
	words                            syntax.Words
	outline                          *syntax.Outline
	summary                          *syntax.Summary
	scope                            *fileScope
}

func (f *File) body() *body {
	if f.opened.Load() == nil {
		f.opened.CompareAndSwap(nil, &body{})
	}
	return f.opened.Load()
}

// Words returns an upper bound on the names that the file mentions.
func (f *File) Words() syntax.Words {
	b := f.body()
	b.worded.Do(func() {
		b.words = syntax.ReadWords(nil)
		f.withContent(lendWhole, func(src []byte) error {
			b.words = syntax.ReadWords(src)
			return nil
		})
	})
	return b.words
}

// Outline returns the file's declarations, unparsed. From here on its text stays in memory.
func (f *File) Outline() *syntax.Outline {
	b := f.body()
	b.outlined.Do(func() {
		b.outline = &syntax.Outline{}
		f.withContent(giveWhole, f.withHeader(func(src []byte, header syntax.Header) error {
			b.outline = syntax.ReadOutline(src, header)
			return nil
		}))
	})
	return b.outline
}

// Summary parses the file.
func (f *File) Summary() *syntax.Summary {
	b := f.body()
	b.parsed.Do(func() { b.summary = f.Outline().Summary() })
	return b.summary
}
