// Package database opens PostgreSQL and SQLite behind one small API, so that
// SQL which both understand is written once. An error that says the database
// cannot be reached has the kind fault.Unavailable.
package database

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"time"

	"github.com/riverqueue/river/riverdriver"
)

// Engine names a kind of database.
type Engine string

// The engines.
const (
	Postgres Engine = "postgres"
	SQLite   Engine = "sqlite"
)

// DB is one service's database. It has the tables that every service needs:
// the outbox, the inbox, parked messages and idempotency keys.
type DB struct {
	Conn
	pool    *sql.DB
	river   riverdriver.Driver[*sql.Tx]
	release func() // closes what lies under pool
	// grace is how long the database may take to wind up work whose context has ended, before its connection is closed.
	grace time.Duration
}

//go:embed postgres/*.sql sqlite/*.sql
var sharedMigrations embed.FS

func open(ctx context.Context, engine Engine, pool *sql.DB, river riverdriver.Driver[*sql.Tx], grace time.Duration, release func()) (*DB, error) {
	db := &DB{Conn: Conn{engine: engine, sql: pool}, pool: pool, river: river, release: release, grace: grace}
	if err := db.migrateShared(ctx); err != nil {
		db.Close()
		return nil, fmt.Errorf("open the %s database: %w", engine, err)
	}
	return db, nil
}

// River returns the driver that the outbox runs on.
func (db *DB) River() riverdriver.Driver[*sql.Tx] { return db.river }

// Ping reports whether the database answers and, for PostgreSQL, whether it takes writes.
func (db *DB) Ping(ctx context.Context) error {
	if db.engine == SQLite {
		return classify(ctx, db.pool.PingContext(ctx))
	}
	_, err := db.Exec(ctx, `DELETE FROM database_owner WHERE FALSE`) // changes nothing, but a read-only server refuses it
	return err
}

// Close releases the connections.
func (db *DB) Close() {
	_ = db.pool.Close() // all that was committed is already safe
	db.release()
}
