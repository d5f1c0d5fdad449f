//go:build system

package systemtest

import (
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/check"
)

// BenchmarkConfirming places orders on a fixed schedule, and counts each one's time from when it was due. A shop that
// falls behind therefore cannot slow the load down.
func BenchmarkConfirming(b *testing.B) {
	const (
		total    = 1000
		interval = time.Second / 50
		goal     = 250 * time.Millisecond
	)
	r := newReport(b, "from placing to confirmed", "median", "95th percentile", "99th", "slowest", "goal: 250ms")
	s := startShop(b, 2)
	// Every order wants the same two items, so the reservations queue for the same rows.
	user, soap, fork := s.newCustomer(b), s.newItem(b, "Soap", 4_99, total), s.newItem(b, "Fork", 2_99, total)
	var drafts []string
	for range total {
		drafts = append(drafts, s.newDraft(b, user, soap, fork))
	}

	var placing sync.WaitGroup
	defer placing.Wait()
	start, due := time.Now(), map[string]time.Time{}
	for n, path := range drafts {
		at := start.Add(time.Duration(n) * interval)
		due[path] = at
		placing.Go(func() {
			time.Sleep(time.Until(at))
			_, err := user.ok(b.Context(), http.MethodPost, s.orders[n%len(s.orders)].URL+path+"/place", "")
			check.Equal(b, "placing", err, nil)
		})
	}

	// An order counts as confirmed when another connection can see that it is.
	var times []time.Duration
	for ; len(due) > 0; time.Sleep(5 * time.Millisecond) {
		for _, path := range column[string](b, s.databases["orders"], `SELECT '/api/orders/' || id FROM orders WHERE status = 'confirmed'`) {
			if at, waiting := due[path]; waiting {
				times = append(times, time.Since(at).Round(time.Millisecond))
				delete(due, path)
			}
		}
		if time.Since(start) > patience {
			b.Fatalf("%d orders were not confirmed", len(due))
		}
	}
	r.row("%d orders at %d a second\t%s\t%s\t%s\t%s\t%s", total, int(time.Second/interval), percentile(times, 50), percentile(times, 95),
		percentile(times, 99), percentile(times, 100), r.verdict("confirming", percentile(times, 95) < goal))
}
