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

// share is a range of indexes. Its own worker takes them from the start, and the others from the end.
type share struct {
	start     int
	end, left atomic.Int64
}

// indexes gives each worker a share of its own, after which it helps with the others. Neighbouring items
// tend to need the same files, so workers that took turns would wait for each other.
func indexes(n int, do func(int)) {
	if n == 0 {
		return
	}
	shares := make([]share, min(n, runtime.GOMAXPROCS(0)))
	for i := range shares {
		start, end := i*n/len(shares), (i+1)*n/len(shares)
		shares[i].start = start
		shares[i].end.Store(int64(end))
		shares[i].left.Store(int64(end - start))
	}
	work := func(own int) {
		for i := shares[own].start; shares[own].left.Add(-1) >= 0; i++ {
			do(i)
		}
		for turn := 1; turn < len(shares); turn++ {
			for s := &shares[(own+turn)%len(shares)]; s.left.Add(-1) >= 0; {
				do(int(s.end.Add(-1)))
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
