package database

import (
	"context"
	"database/sql"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"
)

// ErrNoRows is what Row's Scan returns when the query found nothing.
var ErrNoRows = sql.ErrNoRows

// Conn runs SQL, inside a transaction or outside. Parameters are $1, $2 and so
// on. A time.Time is kept to the microsecond: as timestamptz in PostgreSQL, and
// as an integer in SQLite.
type Conn struct {
	engine Engine
	replan bool
	sql    interface {
		ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
		QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
		QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
	}
}

// Engine returns which kind of database this is.
func (c Conn) Engine() Engine { return c.engine }

// PlanEachTime is for a query whose best index depends on its values. PostgreSQL
// would otherwise settle on one plan for the common values and the rare.
func (c Conn) PlanEachTime() Conn {
	c.replan = true
	return c
}

// Exec runs a statement and reports whether it changed any row.
func (c Conn) Exec(ctx context.Context, query string, args ...any) (changed bool, err error) {
	result, err := c.sql.ExecContext(ctx, query, c.bind(args)...)
	if err != nil {
		return false, classify(ctx, err)
	}
	rows, err := result.RowsAffected()
	return rows > 0, err
}

// Row runs a query for one row. The caller must call Scan.
func (c Conn) Row(ctx context.Context, query string, args ...any) Row {
	row := c.sql.QueryRowContext(ctx, query, c.bind(args)...)
	return Row{func(into ...any) error { return classify(ctx, row.Scan(into...)) }}
}

// All runs a query and returns what scan makes of each row.
func All[T any](ctx context.Context, c Conn, scan func(Row) (T, error), query string, args ...any) ([]T, error) {
	rows, err := c.sql.QueryContext(ctx, query, c.bind(args)...)
	if err != nil {
		return nil, classify(ctx, err)
	}
	defer func() { _ = rows.Close() }()
	var all []T
	for rows.Next() {
		one, err := scan(Row{rows.Scan})
		if err != nil {
			return nil, classify(ctx, err)
		}
		all = append(all, one)
	}
	return all, classify(ctx, rows.Err())
}

func (c Conn) bind(args []any) []any {
	if c.engine == Postgres {
		if c.replan {
			return append([]any{pgx.QueryExecModeCacheDescribe}, args...)
		}
		return args
	}
	args = slices.Clone(args)
	for i, arg := range args {
		if t, ok := arg.(time.Time); ok {
			args[i] = t.UnixMicro()
		}
	}
	return args
}
