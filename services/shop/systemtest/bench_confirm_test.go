//go:build system

package systemtest

import (
	"fmt"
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
		warmUp, timed = 250, 1000
		goal          = 250 * time.Millisecond
	)
	r := newReport(b, "from placing to confirmed", "median", "95th percentile", "99th", "slowest", "goal: 250ms")
	s := startShop(b, 2, "track_commit_timestamp=on")
	// Every order wants the same two items, so the reservations queue for the same rows.
	user, soap, fork := s.newCustomer(b), s.newItem(b, "Soap", 4_99, warmUp+timed), s.newItem(b, "Fork", 2_99, warmUp+timed)
	var drafts []string
	for range warmUp + timed {
		drafts = append(drafts, s.newDraft(b, user, soap, fork))
	}

	s.placeAll(b, user, drafts[:warmUp]) // opens the connections and prepares the statements
	times := s.placeAll(b, user, drafts[warmUp:])
	r.row("%d orders at %d a second\t%s\t%s\t%s\t%s\t%s", timed, ordersPerSecond, percentile(times, 50), percentile(times, 95),
		percentile(times, 99), percentile(times, 100), r.verdict("confirming", percentile(times, 95) < goal))
}

const ordersPerSecond = 50

// placeAll returns how long each order took until its confirmation was committed. PostgreSQL keeps that time, by the
// same clock, so no polling competes with the shop.
func (s *shop) placeAll(b *testing.B, user token, drafts []string) (times []time.Duration) {
	var placing sync.WaitGroup
	start := time.Now()
	due := func(n int) time.Time { return start.Add(time.Duration(n) * time.Second / ordersPerSecond) }
	for n, path := range drafts {
		placing.Go(func() {
			time.Sleep(time.Until(due(n)))
			_, err := user.ok(b.Context(), http.MethodPost, s.orders[n%len(s.orders)].URL+path+"/place", "")
			check.Equal(b, "placing", err, nil)
		})
	}
	placing.Wait()

	var confirmed []time.Time
	await(b, func() error {
		confirmed = column[time.Time](b, s.databases["orders"], `SELECT pg_xact_commit_timestamp(xmin) FROM orders
			WHERE status = 'confirmed' AND '/api/orders/' || id = ANY ($1) ORDER BY id`, drafts)
		if left := len(drafts) - len(confirmed); left > 0 {
			return fmt.Errorf("%d orders are not confirmed", left)
		}
		return nil
	})
	for n, at := range confirmed {
		times = append(times, at.Sub(due(n)).Round(time.Millisecond))
	}
	return times
}
