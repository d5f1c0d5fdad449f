// Package sqlite is the store on SQLite: its migrations, and the SQL that is its own.
package sqlite

import (
	"context"
	"embed"

	"github.com/inward-lint/inward/services/accounts/internal/adapter/sqlstore"
	"github.com/inward-lint/inward/services/internal/database"
)

//go:embed *.sql
var migrations embed.FS

// A transaction has the whole database to itself, so it needs neither a sequence nor a row lock.
var dialect = sqlstore.Dialect{
	NextIDs: `SELECT (SELECT coalesce(max(id), 0) + 1 FROM users), (SELECT coalesce(max(customer_id), 0) + 1 FROM users)`,
}

// Open migrates db, and returns the store in it.
func Open(ctx context.Context, db *database.DB) (*sqlstore.Store, error) {
	return &sqlstore.Store{DB: db, Dialect: dialect}, db.Migrate(ctx, migrations)
}
