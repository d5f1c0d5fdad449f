// Reader reads every Go file in the current folder and below, in parallel, and does nothing with
// them. It is the benchmark's floor.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
)

type reader struct {
	buffers      chan []byte // one for each processor, which bounds the folders read at once
	pending      sync.WaitGroup
	files, bytes atomic.Int64
}

func main() {
	r := &reader{buffers: make(chan []byte, runtime.GOMAXPROCS(0))}
	for range cap(r.buffers) {
		r.buffers <- make([]byte, 64<<10)
	}
	r.readFolder(".")
	r.pending.Wait()
	fmt.Printf("%d files, %d bytes\n", r.files.Load(), r.bytes.Load())
}

func (r *reader) readFolder(dir string) {
	buffer := <-r.buffers
	defer func() { r.buffers <- buffer }()
	entries, err := os.ReadDir(dir)
	must(err)
	for _, entry := range entries {
		name := dir + "/" + entry.Name()
		if entry.IsDir() {
			r.pending.Go(func() { r.readFolder(name) })
		} else if strings.HasSuffix(name, ".go") {
			r.readFile(name, buffer)
		}
	}
}

func (r *reader) readFile(name string, buffer []byte) {
	f, err := os.Open(name)
	must(err)
	for {
		n, err := f.Read(buffer)
		if errors.Is(err, io.EOF) {
			break
		}
		must(err)
		r.bytes.Add(int64(n))
	}
	r.files.Add(1)
	must(f.Close())
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
