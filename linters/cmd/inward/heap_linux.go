package main

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// The runtime clears all of a block if any of its pages was used before, so the blocks are small.
const hugeBlock = 4 << 20

// preferHugePages asks for huge pages where the heap will grow. A check is so short that the first
// touch of each page is a large part of its cost, above all in a virtual machine. The runtime has no
// setting for this, but it reuses the addresses of the blocks that it has freed.
func preferHugePages(size int) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	for range size / hugeBlock {
		if syscall.Madvise(make([]byte, hugeBlock), syscall.MADV_HUGEPAGE) != nil {
			break
		}
	}
	runtime.GC()
}
