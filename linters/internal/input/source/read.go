package source

import (
	"errors"
	"fmt"
	"io"
	"sync"
)

// MaxFileSize is the size of the largest Go file, in bytes.
const MaxFileSize = 256 << 20

const (
	firstBuffer   = 2 * largeFile
	largestPooled = 4 << 20
)

var buffers = sync.Pool{New: func() any { return new(make([]byte, firstBuffer)) }}

// diskReader hands a file on disk to use, which must not change it.
type diskReader func(abs string, use func(src []byte) error) error

// readFile lends the content of a file, given from the root, to use.
func (t *Tree) readFile(name string, use func(src []byte) error) error {
	return t.read(name, lendWhole, use)
}

// read takes unsaved text in place of the disk.
func (t *Tree) read(name string, fromDisk diskReader, use func(src []byte) error) error {
	abs := t.Abs(name)
	if text, ok := t.options.Overlay.Text(abs); ok {
		return use(text)
	}
	return fromDisk(abs, use)
}

// lendWhole reuses buffers, which keeps the collector idle.
func lendWhole(abs string, use func(src []byte) error) error {
	pooled := buffers.Get().(*[]byte)
	defer buffers.Put(pooled)
	src, err := readFromDisk(abs, (*pooled)[:0])
	if err != nil {
		return err
	}
	if cap(src) <= largestPooled {
		*pooled = src
	}
	return use(src)
}

// giveWhole lets use keep the content.
func giveWhole(abs string, use func(src []byte) error) error {
	src, err := readFromDisk(abs, nil)
	if err != nil {
		return err
	}
	return use(src)
}

// readFromDisk reads into an empty buffer, and asks for the file's size only when that is full.
func readFromDisk(name string, src []byte) ([]byte, error) {
	f, err := open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	for {
		if len(src) == cap(src) {
			size, err := f.Size()
			if size = max(size, int64(len(src))); err != nil {
				return nil, err
			} else if size > MaxFileSize {
				return nil, fmt.Errorf("it is larger than the limit of %d MiB; exclude it", MaxFileSize>>20)
			}
			// One more byte lets the read that finds the end go without growing again.
			src = append(make([]byte, 0, max(size+1, 2*int64(len(src)))), src...)
		}
		n, err := f.Read(src[len(src):cap(src)])
		if src = src[:len(src)+n]; errors.Is(err, io.EOF) {
			return src, nil
		} else if err != nil {
			return nil, err
		}
	}
}
