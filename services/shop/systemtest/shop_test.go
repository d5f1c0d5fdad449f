//go:build system

package systemtest

import (
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/inward-lint/inward/services/accounts"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/testbed"
)

// patience is how long a wait may see no progress. It is long because a busy machine must not fail a test.
const patience = 3 * time.Minute

// shop is the three services in containers, on a network of their own.
type shop struct {
	network   *testbed.Network
	postgres  *testbed.PostgresServer
	pooler    *testbed.PgBouncer // nil if the services connect directly
	nats      *testbed.NATSServer
	key       accounts.PrivateKey
	databases map[string]database
	// databaseOptions ends each replica's DATABASE_URL.
	databaseOptions string

	accounts        *testbed.Replica
	catalog, orders []*testbed.Replica
	admin           token
}

// database is a service's database, with a way for the test to look inside.
type database struct {
	testbed.Endpoint
	*pgxpool.Pool
}

// neverAskAgain keeps orders from repairing a lost message, so that a test sees the loss.
const neverAskAgain = "ASK_AGAIN_AFTER=1h"

// oneThread suits replicas that outnumber the processors. More threads would mostly wake each other.
const oneThread = "GOMAXPROCS=1"

// unhurried lengthens the services' time limits, so that a busy machine slows a test down and does not fail it.
func unhurried() map[string]string {
	return map[string]string{"REQUEST_TIMEOUT": "1m"}
}

// startShop runs catalog and orders with so many replicas each.
func startShop(t testing.TB, replicas int, postgresSettings ...string) *shop {
	t.Helper()
	return newShop(t, testbed.NATSOptions{}, postgresSettings...).start(t, replicas)
}

// newShop starts the servers, and no service yet.
func newShop(t testing.TB, nats testbed.NATSOptions, postgresSettings ...string) *shop {
	t.Helper()
	s := &shop{network: testbed.NewNetwork(t), key: accounts.NewPrivateKey(), databases: map[string]database{}}
	s.postgres, s.nats = s.network.Postgres(t, postgresSettings...), s.network.NATSWith(t, nats)
	return s
}

// start runs the services, and signs in a new administrator.
func (s *shop) start(t testing.TB, replicas int, settings ...string) *shop {
	t.Helper()
	s.runServices(t, testbed.Image, replicas, settings...)
	s.admin = s.newAdmin(t)
	return s
}

func (s *shop) runServices(t testing.TB, image func(testing.TB, string) string, replicas int, settings ...string) {
	t.Helper()
	services := []testbed.Service{s.service(t, "accounts", image(t, "accounts"), "accounts", settings...)}
	for _, name := range []string{"catalog", "orders"} {
		for n := 1; n <= replicas; n++ {
			services = append(services, s.service(t, fmt.Sprint(name, "-", n), image(t, name), name, settings...))
		}
	}
	all := s.network.RunAll(t, services...)
	s.accounts, s.catalog, s.orders = all[0], slices.Clone(all[1:1+replicas]), all[1+replicas:]
}

// run starts one more replica.
func (s *shop) run(t testing.TB, name, image, db string, settings ...string) *testbed.Replica {
	t.Helper()
	return s.network.Run(t, s.service(t, name, image, db, settings...))
}

// service describes a replica. The database's name is also the host name that its replicas share.
func (s *shop) service(t testing.TB, name, image, db string, settings ...string) testbed.Service {
	t.Helper()
	env := map[string]string{
		"DATABASE_URL":      s.database(t, db).InternalURL,
		"NATS_URL":          s.nats.InternalURL,
		"ACCOUNTS_URL":      "http://accounts:8080",
		"CATALOG_URL":       "http://catalog:8080",
		"TOKEN_PUBLIC_KEYS": s.key.Public().String(),
	}
	maps.Copy(env, unhurried())
	if db == "accounts" {
		env["TOKEN_PRIVATE_KEY"] = s.key.Reveal()
	}
	if s.pooler != nil {
		env["DATABASE_URL"] = s.pooler.InternalURL(db)
	}
	env["DATABASE_URL"] += s.databaseOptions
	for _, setting := range settings {
		variable, value, _ := strings.Cut(setting, "=")
		env[variable] = value
	}
	return testbed.Service{Name: name, Aliases: []string{db}, Image: image, Env: env}
}

// database creates a database at its first use.
func (s *shop) database(t testing.TB, name string) database {
	t.Helper()
	if _, exists := s.databases[name]; !exists {
		endpoint := s.postgres.CreateDatabase(t, name)
		pool, err := pgxpool.New(t.Context(), endpoint.URL)
		check.OK(t, err)
		t.Cleanup(pool.Close)
		s.databases[name] = database{endpoint, pool}
	}
	return s.databases[name]
}

// column runs a query that has one column.
func column[T any](t testing.TB, db database, query string, args ...any) []T {
	t.Helper()
	rows, err := db.Query(t.Context(), query, args...)
	check.OK(t, err)
	values, err := pgx.CollectRows(rows, pgx.RowTo[T])
	check.OK(t, err)
	return values
}

func (db database) exec(t testing.TB, statement string, args ...any) {
	t.Helper()
	_, err := db.Exec(t.Context(), statement, args...)
	check.OK(t, err)
}

// await waits until pending has nothing to report, and fails with its last report.
func await(t testing.TB, pending func() error) {
	t.Helper()
	awaitEvery(t, 50*time.Millisecond, pending)
}

// awaitProgress is await for work that takes as long as it takes. Each report that it has not had before counts as progress.
func awaitProgress(t testing.TB, pending func() error) {
	t.Helper()
	seen := map[string]bool{}
	for done := false; !done; {
		await(t, func() error {
			err := pending()
			switch {
			case err == nil:
				done = true
			case seen[err.Error()]:
				return err
			default:
				seen[err.Error()] = true
			}
			return nil
		})
	}
}

// costlyPoll is the pause between two reads of a whole log or of all metrics.
const costlyPoll = 250 * time.Millisecond

func awaitEvery(t testing.TB, pause time.Duration, pending func() error) {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(pause) {
		err := pending()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("after %s, %v", patience, err)
		}
	}
}

// awaitLog waits until a container has logged the text.
func awaitLog(t testing.TB, c *testbed.Container, text string) {
	t.Helper()
	awaitEvery(t, costlyPoll, func() error {
		if !strings.Contains(c.Logs(t), text) {
			return fmt.Errorf("the log has no %q", text)
		}
		return nil
	})
}

// awaitMetric waits until a replica's metrics have a line that matches.
func awaitMetric(t testing.TB, replica *testbed.Replica, pattern string) {
	t.Helper()
	line := regexp.MustCompile("(?m)^" + pattern + "$")
	awaitEvery(t, costlyPoll, func() error {
		metrics, err := token("").ok(t.Context(), http.MethodGet, replica.URL+"/metrics", "")
		if err == nil && !line.MatchString(metrics) {
			err = fmt.Errorf("the metrics of %s have no %s", replica.Name, pattern)
		}
		return err
	})
}
