// Package sqlstore implements the store ports in the SQL that PostgreSQL and
// SQLite share. The packages postgres and sqlite supply the rest.
package sqlstore

import (
	"context"

	"github.com/inward-lint/inward/services/accounts/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/database"
)

// Dialect is the SQL that differs between the databases.
type Dialect struct {
	NextIDs string // a user's and a customer's
}

// Store implements port.UnitOfWork.
type Store struct {
	DB      *database.DB
	Dialect Dialect
}

// Do implements port.UnitOfWork.
func (s *Store) Do(ctx context.Context, work func(port.Tx) error) error {
	return s.DB.InTx(ctx, func(tx database.Tx) error { return work(port.Tx{Users: users{tx.Conn, s.Dialect}}) })
}

// Reader reads outside any transaction.
func (s *Store) Reader() port.UserReader { return users{s.DB.Conn, s.Dialect} }

// Attempts counts outside any transaction.
func (s *Store) Attempts() port.Attempts { return attempts{s.DB.Conn} }
