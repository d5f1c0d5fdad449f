// Package parallel spreads independent work over the processors.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do for every item, on as many goroutines as there are processors, and waits.
func Each[T any](items []T, do func(T)) {
	indexes(len(items), func(i int) { do(items[i]) })
}

// Map is like [Each] and returns the results in the order of the items.
func Map[T, R any](items []T, do func(T) R) []R {
	results := make([]R, len(items))
	indexes(len(items), func(i int) { results[i] = do(items[i]) })
	return results
}

// Filter returns the items that keep accepts, in their order.
func Filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for i, ok := range Map(items, keep) {
		if ok {
			kept = append(kept, items[i])
		}
	}
	return kept
}

// share is a range of indexes that any worker may take from.
type share struct {
	next atomic.Int64
	end  int64
}

// indexes gives each worker a share of its own, after which it helps with the others. Neighbouring items
// tend to need the same files, so workers that took turns would wait for each other.
func indexes(n int, do func(int)) {
	if n == 0 {
		return
	}
	shares := make([]share, min(n, runtime.GOMAXPROCS(0)))
	for i := range shares {
		shares[i].next.Store(int64(i * n / len(shares)))
		shares[i].end = int64((i + 1) * n / len(shares))
	}
	work := func(own int) {
		for turn := range shares {
			s := &shares[(own+turn)%len(shares)]
			for i := s.next.Add(1) - 1; i < s.end; i = s.next.Add(1) - 1 {
				do(int(i))
			}
		}
	}
	var workers sync.WaitGroup
	for own := 1; own < len(shares); own++ {
		workers.Go(func() { work(own) })
	}
	work(0)
	workers.Wait()
}
