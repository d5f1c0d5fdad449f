//go:build system

package systemtest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/testbed"
)

// timeoutUnderFaults is the services' time for a request. Some faults wait for it to run out.
const timeoutUnderFaults = 15 * time.Second

// This test is not parallel. Its services have shorter time limits than the others, whose containers would starve them.
func TestShopLosesNothingUnderFaults(t *testing.T) {
	seed, err := strconv.ParseUint(cmp.Or(os.Getenv("WORKLOAD_SEED"), "1"), 10, 64)
	check.OK(t, err)
	// Syncing only guards against the loss of the machine. What a killed process has written is kept without it.
	s := newShop(t, testbed.NATSOptions{}, "fsync=off")
	// Five replicas open all their connections again after each outage, and each is a process.
	s.databaseOptions = "&pool_max_conns=6"
	// A line for each request would bury the faults in the log that a failure prints.
	s.start(t, 2, neverAskAgain, oneThread, "LOG_LEVEL=warn", fmt.Sprint("REQUEST_TIMEOUT=", timeoutUnderFaults))
	f := faults{shop: s, stream: openStream(t, s), load: startWorkload(t, s, seed)}
	f.load.awaitOrders(t)

	for _, fault := range []struct {
		name   string
		inject func(*testing.T)
	}{
		{"PostgreSQL is cut off", func(t *testing.T) { f.withoutPostgres(t, s.postgres.Disconnect, s.postgres.Reconnect) }},
		{"the catalog is cut off", f.cutOffCatalog},
		{"PostgreSQL restarts", func(t *testing.T) { f.withoutPostgres(t, s.postgres.Stop, s.postgres.Start) }},
		{"PostgreSQL crashes", func(t *testing.T) { f.withoutPostgres(t, s.postgres.Kill, s.postgres.Start) }},
		{"NATS restarts", func(t *testing.T) { f.withoutNATS(t, s.nats.Stop, s.nats.Start) }},
		{"messages come twice", f.stream.repeatMessages},
		{"messages are unreadable", f.stream.publishUnreadable},
		{"an orders replica is killed", func(t *testing.T) { f.killReplica(t, s.orders[0]) }},
		{"a catalog replica is killed", func(t *testing.T) { f.killReplica(t, s.catalog[0]) }},
		{"an orders replica dies for good while it is sending", f.loseSender},
	} {
		if !t.Run(fault.name, func(t *testing.T) {
			fault.inject(t)
			f.load.awaitOrders(t)
		}) {
			t.FailNow()
		}
	}

	f.load.stop(t)
	t.Run("the shop settles", f.stream.awaitQuiet)
	checkInvariants(t, s, f.load)
	// A repeated request changes no stock, so a broken inbox shows only as a second answer.
	t.Run("the catalog answered each message once", func(t *testing.T) {
		sent := func(service string) int {
			return column[int](t, s.databases[service], `SELECT count(DISTINCT args->>'id') FROM river_job WHERE args->>'subject' LIKE 'shop.catalog.%'`)[0]
		}
		check.Equal(t, "answers to the requests of orders", sent("catalog"), sent("orders"))
	})
}

// faults breaks a shop that is under load. Each fault lasts until its effect has been seen, and not for a set time.
type faults struct {
	*shop
	stream stream
	load   *workload
}

func (f faults) killReplica(t *testing.T, replica *testbed.Replica) {
	replica.Kill(t)
	f.load.awaitOrders(t)
	defer f.load.ease()()
	replica.Start(t)
}

func (f faults) withoutNATS(t *testing.T, begin, end func(testing.TB)) {
	begin(t)
	for _, replica := range []*testbed.Replica{f.orders[0], f.catalog[0]} {
		await(t, func() error {
			_, err := f.admin.ok(t.Context(), http.MethodGet, replica.URL+"/readyz", "")
			return err
		})
	}
	awaitMetric(t, f.orders[0], `shop_broker_up.* 0`)
	f.load.awaitOrders(t) // into the outbox
	defer f.load.ease()()
	end(t)
	awaitMetric(t, f.orders[0], `shop_broker_up.* 1`)
}

func (f faults) withoutPostgres(t *testing.T, begin, end func(testing.TB)) {
	begin(t)
	f.expectUnavailable(t,
		get(f.accounts, "/api/users/me"), get(f.orders[0], "/readyz"),
		get(f.catalog[0], "/api/items"), get(f.catalog[1], "/api/items"),
		get(f.orders[0], "/api/orders"), probe{http.MethodPost, f.orders[1].URL + "/api/orders", ""})
	f.load.awaitMore(t, "503s", &f.load.unavailable, 1)
	end(t)
	for _, db := range f.databases {
		db.Reset() // the test's own connections
	}
}

func (f faults) cutOffCatalog(t *testing.T) {
	for _, replica := range f.catalog {
		replica.Disconnect(t)
	}
	// The order need not exist, since the catalog is asked first.
	const path = "/api/orders/0/items"
	line := lineOf(f.load.items[0])
	f.expectUnavailable(t, probe{http.MethodPost, f.orders[0].URL + path, line}, probe{http.MethodPost, f.orders[1].URL + path, line})
	f.load.awaitMore(t, "503s", &f.load.unavailable, 1)
	await(t, func() error {
		_, err := f.admin.ok(t.Context(), http.MethodGet, f.orders[0].URL+"/api/orders", "")
		return err
	})
	defer f.load.ease()()
	for _, replica := range f.catalog {
		replica.Reconnect(t)
	}
}

// loseSender leaves messages marked as being sent, which the other replica must take over with no restart to prompt it.
func (f faults) loseSender(t *testing.T) {
	f.nats.Disconnect(t) // so that sending takes long
	await(t, func() error {
		senders := column[string](t, f.databases["orders"], `SELECT attempted_by[cardinality(attempted_by)] FROM river_job
			WHERE state = 'running' ORDER BY attempted_at DESC LIMIT 1`)
		for _, replica := range f.orders {
			if len(senders) > 0 && strings.HasPrefix(senders[0], replica.Name) {
				replica.Kill(t)
				return nil
			}
		}
		return errors.New("no replica has been seen sending")
	})
	defer f.load.ease()()
	f.nats.Reconnect(t)
}

type probe struct{ method, url, body string }

func get(replica *testbed.Replica, path string) probe {
	return probe{method: http.MethodGet, url: replica.URL + path}
}

// expectUnavailable demands a 503 for each probe, at its first attempt and before that counts as a hang.
func (f faults) expectUnavailable(t *testing.T, probes ...probe) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), timeoutUnderFaults+margin)
	defer cancel()
	start := time.Now()
	for err := range check.Race(len(probes), func(i int) error {
		p := probes[i]
		status, answer, err := f.admin.request(ctx, p.method, p.url, p.body)
		if err == nil && status != http.StatusServiceUnavailable {
			err = fmt.Errorf("%s %s: got %d %s, want 503", p.method, p.url, status, answer)
		}
		return err
	}) {
		check.OK(t, err)
	}
	t.Logf("the slowest 503 took %s", time.Since(start).Round(time.Millisecond))
}
