package database

import (
	"context"
	"database/sql"
	"net/url"
	"os"
	"time"

	"github.com/riverqueue/river/riverdriver/riversqlite"
)

// OpenSQLite opens the database in a file, and creates it if need be.
// Its transactions run one at a time.
func OpenSQLite(ctx context.Context, path string) (*DB, error) {
	// SQLite itself would let everyone read a new file.
	if file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL, 0o600); err == nil {
		_ = file.Close() // nothing was written
	}
	options := url.Values{
		"_pragma": {"busy_timeout(5000)", "journal_mode(WAL)", "synchronous(FULL)", "foreign_keys(ON)"},
		"_txlock": {"immediate"},
	}
	pool, err := sql.Open("sqlite", "file:"+url.PathEscape(path)+"?"+options.Encode())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(1) // SQLite has one writer; queueing here is fairer than its busy loop
	const grace = 2 * time.Second
	return open(ctx, SQLite, pool, riversqlite.New(pool), grace, func() {})
}
