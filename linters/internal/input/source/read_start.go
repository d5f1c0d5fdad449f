package source

import (
	"errors"
	"io"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// lendStart is like lendWhole, but of a large file it lends only a start that is itself too large to skim,
// if that has the whole header and the file has no directive. So a large file needs no large buffer.
func lendStart(abs string, use func(src []byte) error) error {
	f, err := open(abs)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	pooled := buffers.Get().(*[]byte)
	defer buffers.Put(pooled)
	start, window := (*pooled)[:largeFile+1], (*pooled)[largeFile+1:firstBuffer]
	switch n, err := io.ReadFull(f, start); {
	case isEnd(err):
		return use(start[:n])
	case err == nil && syntax.HoldsHeader(start) && hasNoDirective(f, start, window):
		return use(start)
	}
	return lendWhole(abs, use)
}

// hasNoDirective reads the rest of a file through a window. It is false if the file cannot be read whole.
func hasNoDirective(f descriptor, start, window []byte) bool {
	const overlap = len(syntax.DirectivePrefix) - 1
	for text, size := start, len(start); size <= MaxFileSize && !syntax.MayHoldDirective(text); {
		copy(window, text[len(text)-overlap:])
		n, err := f.Read(window[overlap:])
		if err != nil {
			return isEnd(err)
		}
		text, size = window[:overlap+n], size+n
	}
	return false
}

func isEnd(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}
