//go:build system

package systemtest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/inward-lint/inward/services/accounts"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/testbed"
)

// patience bounds each wait. It is long because a busy machine must not fail a test.
const patience = 3 * time.Minute

// shop is the three services in containers, on a network of their own.
type shop struct {
	network   *testbed.Network
	postgres  *testbed.PostgresServer
	nats      *testbed.NATSServer
	key       accounts.PrivateKey
	databases map[string]database

	accounts        *testbed.Replica
	catalog, orders []*testbed.Replica
	admin           token
}

// database is a service's database, with a way for the test to look inside.
type database struct {
	testbed.Endpoint
	*pgxpool.Pool
}

// startShop runs catalog and orders with so many replicas each.
func startShop(t testing.TB, replicas int, postgresSettings ...string) *shop {
	t.Helper()
	s := &shop{network: testbed.NewNetwork(t), key: accounts.NewPrivateKey(), databases: map[string]database{}}
	s.postgres, s.nats = s.network.Postgres(t, postgresSettings...), s.network.NATS(t)
	s.accounts = s.run(t, "accounts", testbed.Image(t, "accounts"), "accounts", "TOKEN_PRIVATE_KEY="+s.key.Reveal())
	for n := 1; n <= replicas; n++ {
		s.catalog = append(s.catalog, s.run(t, fmt.Sprint("catalog-", n), testbed.Image(t, "catalog"), "catalog"))
		s.orders = append(s.orders, s.run(t, fmt.Sprint("orders-", n), testbed.Image(t, "orders"), "orders"))
	}
	s.admin = s.newAdmin(t)
	return s
}

// run starts a replica. It creates the database if that is new, and the database's name is also the host name
// that its replicas share.
func (s *shop) run(t testing.TB, name, image, db string, settings ...string) *testbed.Replica {
	t.Helper()
	if _, exists := s.databases[db]; !exists {
		endpoint := s.postgres.CreateDatabase(t, db)
		pool, err := pgxpool.New(t.Context(), endpoint.URL)
		check.OK(t, err)
		t.Cleanup(pool.Close)
		s.databases[db] = database{endpoint, pool}
	}
	env := map[string]string{
		"DATABASE_URL":      s.databases[db].InternalURL,
		"NATS_URL":          s.nats.InternalURL,
		"CATALOG_URL":       "http://catalog:8080",
		"TOKEN_PUBLIC_KEYS": s.key.Public().String(),
	}
	for _, setting := range settings {
		variable, value, _ := strings.Cut(setting, "=")
		env[variable] = value
	}
	return s.network.Run(t, testbed.Service{Name: name, Aliases: []string{db}, Image: image, Env: env})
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
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		err := pending()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("after %s, %v", patience, err)
		}
	}
}
