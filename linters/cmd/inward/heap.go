package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstCollection is the size of the heap, in MB, that the collector waits for. A check keeps most of what it
// allocates, so earlier collections would free little. With the program itself, this stays under 100 MB.
const firstCollection = 76

// hugeHeap is how much of the heap gets huge pages. It is only address space until it is used.
const hugeHeap = 384 << 20

// tuneHeap suits the heap to one short run, unless the user has set the collector.
func tuneHeap() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const smallestHeap = 4 // in MB, at 100%; the runtime scales it by the percentage
	usual := debug.SetGCPercent(100 * firstCollection / smallestHeap)
	preferHugePages(hugeHeap)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
