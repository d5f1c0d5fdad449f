package main

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

const (
	// hugeHeap is how much of the heap gets huge pages. It is only address space until it is used.
	hugeHeap = 384 << 20
	// The runtime clears all of a block if any of its pages was used before, so the blocks are small.
	hugeBlock = 4 << 20
)

// preferHugePages asks for huge pages where the heap will grow. A check is so short that the first
// touch of each page is a large part of its cost, above all in a virtual machine. The runtime has no
// setting for this, but it reuses the addresses of the blocks that it has freed.
func preferHugePages() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	for range hugeHeap / hugeBlock {
		if syscall.Madvise(make([]byte, hugeBlock), syscall.MADV_HUGEPAGE) != nil {
			break
		}
	}
	runtime.GC()
}
