//go:build system

package systemtest

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/testbed"
)

const (
	connections = 16
	rounds      = 30
	draftLines  = 5 // at the start of each turn
	addsPerTurn = 10
)

// operation is what each connection asks for in one turn, over its own orders.
type operation struct {
	name, method, path, body string
	perOrder                 int
}

// contestant is a server, and what it has done with one operation.
type contestant struct {
	*testbed.Replica
	rates   []float64 // requests a second, by round
	cpuFrom float64
}

// BenchmarkLayers has the servers take short turns, so that a change in the machine's speed meets them all alike.
func BenchmarkLayers(b *testing.B) {
	r := newReport(b, "operation", "server", "requests/s", "of flat (quartiles)", "of bare", "own CPU/request", "goal: 90% of flat")
	s := startShop(b, 1)
	servers := []*testbed.Replica{s.runFlat(b, "bare", "BARE=true"), s.runFlat(b, "flat"), s.orders[0]}
	user, item := s.newCustomer(b), s.newItem(b, "Soap", 4_99, 0)
	var drafts [connections][5]string
	for i := range drafts {
		for j := range drafts[i] {
			drafts[i][j] = s.newDraft(b, user)
		}
	}
	turn := func(server *testbed.Replica, op operation) (requests int, took time.Duration) {
		s.databases["orders"].exec(b, `UPDATE orders SET total_cents = $1::int * 499, lines = (
			SELECT jsonb_agg(jsonb_build_object('item_id', $2::bigint, 'name', 'Soap', 'price_cents', 499)) FROM generate_series(1, $1::int))`,
			draftLines, item.ID)
		start := time.Now()
		for err := range check.Race(connections, func(i int) (err error) {
			for n := 0; err == nil && n < op.perOrder*len(drafts[i]); n++ {
				_, err = user.ok(b.Context(), op.method, server.URL+drafts[i][n%len(drafts[i])]+op.path, op.body)
			}
			return err
		}) {
			check.OK(b, err)
		}
		return connections * len(drafts[0]) * op.perOrder, time.Since(start)
	}

	for _, op := range []operation{
		{"read an order", http.MethodGet, "", "", 30},
		{"add an item", http.MethodPost, "/items", lineOf(item), addsPerTurn},
	} {
		var all []*contestant
		for _, server := range servers {
			turn(server, op) // opens the connections and prepares the statements
			all = append(all, &contestant{Replica: server, cpuFrom: cpuSeconds(b, server)})
		}
		var requests int
		for round := range rounds {
			for i := range all {
				c := all[(round+i)%len(all)]
				var took time.Duration
				requests, took = turn(c.Replica, op)
				c.rates = append(c.rates, float64(requests)/took.Seconds())
			}
		}
		for _, c := range all {
			ofBare, ofFlat, verdict := c.percentOf(all[0]), c.percentOf(all[1]), ""
			if c.Replica == s.orders[0] {
				verdict = r.verdict(op.name, percentile(ofFlat, 50) >= 90)
			}
			r.row("%s\t%s\t%.0f\t%s\t%s\t%.0f µs\t%s", op.name, c.Name, percentile(c.rates, 50), spread(ofFlat), spread(ofBare),
				1e6*(cpuSeconds(b, c.Replica)-c.cpuFrom)/float64(rounds*requests), verdict)
		}
	}
}

// percentOf compares the two in each round.
func (c *contestant) percentOf(other *contestant) (percents []float64) {
	for round, rate := range c.rates {
		percents = append(percents, 100*rate/other.rates[round])
	}
	return percents
}

func spread(percents []float64) string {
	return fmt.Sprintf("%.0f%% (%.0f to %.0f)", percentile(percents, 50), percentile(percents, 25), percentile(percents, 75))
}

func cpuSeconds(b *testing.B, server *testbed.Replica) float64 {
	metrics, err := token("").ok(b.Context(), http.MethodGet, server.URL+"/metrics", "")
	check.OK(b, err)
	_, rest, _ := strings.Cut(metrics, "\nprocess_cpu_seconds_total ")
	number, _, _ := strings.Cut(rest, "\n")
	seconds, err := strconv.ParseFloat(number, 64)
	check.OK(b, err)
	return seconds
}
