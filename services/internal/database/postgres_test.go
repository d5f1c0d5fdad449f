//go:build system

package database_test

import (
	"testing"
	"testing/fstest"
	"time"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/testbed"
)

func TestSecondServiceIsRefusedOnPostgres(t *testing.T) {
	t.Parallel()
	testSecondService(t, databasetest.Postgres(t, testbed.Postgres(t)))
}

func steps(t *testing.T, db *database.DB) (n int) {
	t.Helper()
	check.OK(t, db.Row(t.Context(), `SELECT count(*) FROM steps`).Scan(&n))
	return n
}

func TestReplicasThatStartTogetherApplyEachMigrationOnce(t *testing.T) {
	t.Parallel()
	url := testbed.Postgres(t)
	files := fstest.MapFS{
		"001_table.sql": migration(`CREATE TABLE steps (n int);`),
		"002_slow.sql":  migration(`INSERT INTO steps SELECT 1 FROM pg_sleep(0.5);`), // so that the others arrive meanwhile
	}
	const replicas = 3
	check.Equal(t, "the outcomes", check.Race(replicas, func(int) error {
		db, err := database.OpenPostgres(t.Context(), url, time.Minute)
		if err != nil {
			return err
		}
		defer db.Close()
		return db.Migrate(t.Context(), files)
	}), map[error]int{nil: replicas})
	check.Equal(t, "steps", steps(t, databasetest.Postgres(t, url)), 1)
}

func TestFailedMigrationLeavesNothingAndFreesTheLock(t *testing.T) {
	t.Parallel()
	url := testbed.Postgres(t)
	first, second := databasetest.Postgres(t, url), databasetest.Postgres(t, url)
	files := fstest.MapFS{
		"001_table.sql": migration(`CREATE TABLE steps (n int);`),
		"002_step.sql":  migration("INSERT INTO steps VALUES (1);\nSELECT 1 / 0;"),
	}
	if first.Migrate(t.Context(), files) == nil {
		t.Fatal("a division by zero was applied")
	}
	files["002_step.sql"] = migration(`INSERT INTO steps VALUES (1);`)
	check.OK(t, second.Migrate(t.Context(), files))
	check.Equal(t, "steps", steps(t, second), 1)
}

func TestIDsOnPostgres(t *testing.T) {
	t.Parallel()
	db := databasetest.Postgres(t, testbed.Postgres(t))
	testIDs(t, db, `SELECT setval('last_id', %d)`)

	// This would wait for ever if an open transaction kept others from taking an ID.
	check.OK(t, db.InTx(t.Context(), func(tx database.Tx) error {
		if _, err := database.NextID[int64](t.Context(), tx.Conn); err != nil {
			return err
		}
		_, err := database.NextID[int64](t.Context(), db.Conn)
		return err
	}))
}

func TestReadOnlyConnectionsAreNotReadyAndAreDropped(t *testing.T) {
	t.Parallel()
	url := testbed.Postgres(t)
	operator := databasetest.Postgres(t, url)
	// The setting reaches only new connections, and the operator keeps an old one.
	setReadOnly := func(value string) {
		_, err := operator.Exec(t.Context(), `DO $$ BEGIN
			EXECUTE format('ALTER DATABASE %I SET default_transaction_read_only = `+value+`', current_database()); END $$`)
		check.OK(t, err)
	}
	db := databasetest.Postgres(t, url+"&application_name=service")
	setReadOnly("on")
	_, err := operator.Exec(t.Context(), `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'service' AND datname = current_database()`)
	check.OK(t, err)
	check.Eventually(t, "the service has a read-only connection", func() bool {
		var readOnly string
		return db.Row(t.Context(), `SHOW transaction_read_only`).Scan(&readOnly) == nil && readOnly == "on"
	})
	check.Kind(t, db.Ping(t.Context()), fault.Unavailable)

	// Now the pool fills with read-only connections, and then a new one would be writable.
	check.Race(4, func(int) bool {
		changed, _ := db.Exec(t.Context(), `SELECT pg_sleep(0.1)`)
		return changed
	})
	setReadOnly("off")
	_, err = database.NextID[int64](t.Context(), db.Conn)
	check.Kind(t, err, fault.Unavailable)
	_, err = database.NextID[int64](t.Context(), db.Conn)
	check.OK(t, err)
	check.OK(t, db.Ping(t.Context()))
}
