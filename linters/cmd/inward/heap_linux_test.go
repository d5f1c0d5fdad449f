package main

import (
	"bytes"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

func residentBytes(t *testing.T) int {
	t.Helper()
	text, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Fatal(err)
	}
	pages, err := strconv.Atoi(strings.Fields(string(text))[1])
	if err != nil {
		t.Fatal(err)
	}
	return pages * os.Getpagesize()
}

func TestAskingForHugePagesTouchesFewOfThem(t *testing.T) {
	runtime.KeepAlive(bytes.Repeat([]byte{1}, 8<<20)) // This leaves used pages at the end of the heap.
	runtime.GC()
	before := residentBytes(t)
	const size = 128 << 20
	preferHugePages(size)
	if grown := residentBytes(t) - before; grown > size/2 {
		t.Errorf("the process grew by %d MB", grown>>20)
	}
}
