//go:build system

package database_test

import (
	"cmp"
	"context"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/testbed"
)

// A new connection costs PostgreSQL a process and a password check. If each request
// that ran out of time cost one, a slow server would be given ever more to do.
func TestRequestThatIsGivenUpKeepsItsConnection(t *testing.T) {
	t.Parallel()
	// The first statement waits for the test. The second then finds that the request has been given up.
	work := func(ctx context.Context, conn database.Conn) error {
		_, first := conn.Exec(ctx, `SELECT pg_advisory_xact_lock(1)`)
		_, second := conn.Exec(ctx, `SELECT 1`)
		return cmp.Or(first, second)
	}
	for name, request := range map[string]func(context.Context, *database.DB) error{
		"outside a transaction": func(ctx context.Context, db *database.DB) error { return work(ctx, db.Conn) },
		"inside a transaction": func(ctx context.Context, db *database.DB) error {
			return db.InTx(ctx, func(tx database.Tx) error { return work(ctx, tx.Conn) })
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			url := testbed.Postgres(t)
			db, rival := databasetest.Postgres(t, url), databasetest.Postgres(t, url)
			used := giveUpWhileItWaits(t, rival, func(ctx context.Context) error { return request(ctx, db) })
			var next int // The pool hands out the connection that came back last.
			check.OK(t, db.Row(t.Context(), `SELECT pg_backend_pid()`).Scan(&next))
			check.Equal(t, "the server process of the next request", next, used)
		})
	}
}

func TestPoolOpensOneConnectionAtATime(t *testing.T) {
	t.Parallel()
	// Opening a connection takes a second. On the shared server, another test's DROP DATABASE would cut that short.
	server := testbed.NewNetwork(t).Postgres(t, "fsync=off")
	db := databasetest.Postgres(t, server.CreateDatabase(t, "slow").URL+"&post_auth_delay=1")
	const requests = 5
	check.Equal(t, "the outcomes", check.Race(requests, func(int) error {
		_, err := db.Exec(t.Context(), `SELECT pg_sleep(1)`)
		return err
	}), map[error]int{nil: requests})

	var overlapping int
	check.OK(t, db.Row(t.Context(), `SELECT count(*) FROM (SELECT backend_start - lag(backend_start) OVER (ORDER BY backend_start) AS gap
		FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend') starts WHERE gap < '1 second'`).Scan(&overlapping))
	check.Equal(t, "connections that were opened while another was", overlapping, 0)
}

// giveUpWhileItWaits has the request wait for a lock, ends its context, and frees the lock later.
// It returns the server process that ran the request.
func giveUpWhileItWaits(t *testing.T, rival *database.DB, request func(context.Context) error) (pid int) {
	t.Helper()
	ctx, giveUp := context.WithCancel(t.Context())
	defer giveUp()
	outcome := make(chan error, 1)
	check.OK(t, rival.InTx(t.Context(), func(tx database.Tx) error {
		if _, err := tx.Exec(t.Context(), `SELECT pg_advisory_xact_lock(1)`); err != nil {
			return err
		}
		go func() { outcome <- request(ctx) }()
		check.Eventually(t, "the request waits", func() bool {
			return tx.Row(t.Context(), `SELECT pid FROM pg_locks WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid))`).Scan(&pid) == nil
		})
		giveUp()
		time.Sleep(3 * time.Second) // more than the default grace period, which databasetest has lengthened
		return nil
	}))
	check.Kind(t, <-outcome, fault.Unavailable)
	return pid
}
