package database

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// Tx is a transaction.
type Tx struct {
	Conn
	tx *sql.Tx
	// end rolls back, unless there was a commit. It must be called in either case.
	end func()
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
	tx, err := db.begin(ctx)
	if err != nil {
		return classify(ctx, err)
	}
	held := false
	defer func() {
		if !held {
			tx.end()
		}
	}()
	if err := work(tx); err != nil {
		return err
	}
	if hold != nil {
		hold.tx, held = &tx, true
		return nil
	}
	return classify(ctx, tx.tx.Commit())
}

// begin starts a transaction that outlives ctx by the grace period. A rollback runs under the transaction's own
// context, and if that has ended, the driver closes the connection instead.
func (db *DB) begin(ctx context.Context) (Tx, error) {
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	// The wait for a connection gets no grace.
	stop := context.AfterFunc(ctx, cancel)
	raw, err := db.pool.BeginTx(lasting, nil)
	stop()
	if err != nil {
		cancel()
		return Tx{}, err
	}
	stop = context.AfterFunc(ctx, func() { time.AfterFunc(db.grace, cancel) })
	end := func() {
		_ = raw.Rollback() // does nothing after a commit
		stop()
		cancel()
	}
	return Tx{Conn: Conn{engine: db.engine, sql: raw}, tx: raw, end: end}, nil
}
