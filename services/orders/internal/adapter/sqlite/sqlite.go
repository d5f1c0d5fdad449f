// Package sqlite is the store on SQLite: its migrations, and the SQL that is its own.
package sqlite

import (
	"context"
	"embed"

	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/outbox"
	"github.com/inward-lint/inward/services/orders/internal/adapter/sqlstore"
)

//go:embed *.sql
var migrations embed.FS

// A transaction has the whole database to itself, so it needs neither a sequence nor a row lock.
var dialect = sqlstore.Dialect{
	NextID: `SELECT coalesce(max(id), 0) + 1 FROM orders`,
}

// Open migrates db, and returns the store in it.
func Open(ctx context.Context, db *database.DB, box *outbox.Outbox) (*sqlstore.Store, error) {
	return &sqlstore.Store{DB: db, Outbox: box, Dialect: dialect}, db.Migrate(ctx, migrations)
}
