// Package databasetest opens databases that last as long as a test.
package databasetest

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/database"
)

// SQLite returns a fresh database in a temporary folder.
func SQLite(t testing.TB) *database.DB {
	t.Helper()
	db, err := database.OpenSQLite(t.Context(), filepath.Join(t.TempDir(), "test.db"))
	return keep(t, db, err)
}

// Postgres opens the database at url, with patience for a busy machine.
func Postgres(t testing.TB, url string) *database.DB {
	t.Helper()
	db, err := database.OpenPostgres(t.Context(), url, time.Minute)
	return keep(t, db, err)
}

func keep(t testing.TB, db *database.DB, err error) *database.DB {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(db.Close)
	return db
}
