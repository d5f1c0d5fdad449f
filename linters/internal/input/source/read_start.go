package source

import (
	"errors"
	"io"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// lendStart is like lendWhole, but of a large file it lends only a start that is itself too large to skim,
// if that has the whole header. So a large file needs no large buffer.
func lendStart(abs string, use func(src []byte) error) error {
	return withOpen(abs, func(f descriptor, buffer []byte) error {
		start := buffer[:largeFile+1]
		switch n, err := io.ReadFull(f, start); {
		case isEnd(err):
			return use(start[:n])
		case err == nil && syntax.HoldsHeader(start):
			return use(start)
		}
		return lendWhole(abs, use)
	})
}

// lendIfDirective is like lendWhole, but first looks through a small window, and lends nothing of a file without a directive.
func lendIfDirective(abs string, use func(src []byte) error) error {
	return withOpen(abs, func(f descriptor, buffer []byte) error {
		const overlap = len(syntax.DirectivePrefix) - 1
		window := buffer[:overlap+largeFile]
		clear(window[:overlap])
		for size := 0; size <= MaxFileSize; {
			n, err := f.Read(window[overlap:])
			if isEnd(err) {
				return nil
			}
			if err != nil || syntax.MayHoldDirective(window[:overlap+n]) {
				break
			}
			copy(window, window[n:overlap+n])
			size += n
		}
		return lendWhole(abs, use) // It also says what is wrong with a file.
	})
}

// withOpen lends an open file and a buffer of at least firstBuffer bytes.
func withOpen(abs string, use func(f descriptor, buffer []byte) error) error {
	f, err := open(abs)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	pooled := buffers.Get().(*[]byte)
	defer buffers.Put(pooled)
	return use(f, *pooled)
}

func isEnd(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}
