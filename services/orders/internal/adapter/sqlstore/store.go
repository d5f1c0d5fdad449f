// Package sqlstore implements the store ports in the SQL that PostgreSQL and
// SQLite share. The packages postgres and sqlite supply the rest.
package sqlstore

import (
	"context"

	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/inbox"
	"github.com/inward-lint/inward/services/internal/outbox"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// Dialect is the SQL that differs between the databases.
type Dialect struct {
	NextID string
}

// Store implements port.UnitOfWork.
type Store struct {
	DB      *database.DB
	Outbox  *outbox.Outbox
	Dialect Dialect
}

// Do implements port.UnitOfWork.
func (s *Store) Do(ctx context.Context, work func(port.Tx) error) error {
	return s.DB.InTx(ctx, func(tx database.Tx) error {
		return work(port.Tx{Orders: orders{tx.Conn, s.Dialect}, Events: events{tx, s.Outbox}, Inbox: inbox.Inbox{Tx: tx}})
	})
}

// Reader reads outside any transaction.
func (s *Store) Reader() port.OrderReader { return orders{s.DB.Conn, s.Dialect} }
