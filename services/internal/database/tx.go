package database

import (
	"context"
	"database/sql"
	"errors"
)

// Tx is a transaction.
type Tx struct {
	Conn
	tx *sql.Tx
}

// Do lends the transaction to a library that speaks database/sql.
func (t Tx) Do(ctx context.Context, work func(*sql.Tx) error) error {
	return classify(ctx, work(t.tx))
}

// InTx runs work in a transaction, which it commits unless work fails or
// panics. Under a Hold, the commit is left to the holder.
func (db *DB) InTx(ctx context.Context, work func(Tx) error) error {
	hold := holdIn(ctx)
	if hold.Open() {
		return errors.New("a request with an idempotency key may commit only one unit of work")
	}
	raw, err := db.pool.BeginTx(ctx, nil)
	if err != nil {
		return classify(ctx, err)
	}
	tx, held := Tx{Conn: Conn{engine: db.engine, sql: raw}, tx: raw}, false
	defer func() {
		if !held {
			_ = raw.Rollback() // does nothing after a commit
		}
	}()
	if err := work(tx); err != nil {
		return err
	}
	if hold != nil {
		hold.tx, held = &tx, true
		return nil
	}
	return classify(ctx, raw.Commit())
}
