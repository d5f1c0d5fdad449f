package database

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgconn/ctxwatch"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
)

// OpenPostgres connects to the database at url, which may set any of pgx's
// pool options, such as pool_max_conns. Its time limits are in proportion to requestTimeout.
func OpenPostgres(ctx context.Context, url string, requestTimeout time.Duration) (*DB, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		// The parser's own message may quote the password.
		return nil, errors.New("the database URL is malformed; it looks like postgres://USER:PASSWORD@HOST:5432/NAME")
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = 16
	}
	config.MaxConns = max(config.MaxConns, 2) // one holds the migration lock while another migrates
	if config.ConnConfig.ConnectTimeout == 0 {
		// A server that is gone shows quickly. A busy one gets longer to sign us in: giving
		// up on it and trying again would add to its load, and could keep it from recovering.
		config.ConnConfig.DialFunc = (&net.Dialer{Timeout: requestTimeout * 2 / 5}).DialContext
		config.ConnConfig.ConnectTimeout = 3 * requestTimeout
	}
	// A replica that drops off the network must not keep its row locks. This is
	// set after connecting, because PgBouncer refuses it as a startup parameter.
	const idle = "idle_in_transaction_session_timeout"
	timeout := cmp.Or(config.ConnConfig.RuntimeParams[idle], fmt.Sprint(2*requestTimeout.Milliseconds()))
	delete(config.ConnConfig.RuntimeParams, idle)
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		ctx, cancel := context.WithTimeout(ctx, config.ConnConfig.ConnectTimeout)
		defer cancel()
		_, err := conn.Exec(ctx, `SELECT pg_catalog.set_config($1, $2, false)`, idle, timeout)
		return err
	}
	// The outbox's listener often interrupts its own wait, and that must take effect at once.
	listeners, err := pgxpool.NewWithConfig(ctx, config.Copy())
	if err != nil {
		return nil, err
	}
	watch := &poolWatch{connecting: make(chan struct{}, 1)}
	config.ConnConfig.Tracer = watch
	// By default pgx closes the connection as soon as a statement's context ends. Each timeout would then cost
	// a server that is already slow a new process and a password check. Cancelling the statement takes a process too.
	grace := requestTimeout * 2 / 5
	config.ConnConfig.BuildContextWatcherHandler = func(conn *pgconn.PgConn) ctxwatch.Handler {
		return &pgconn.DeadlineContextWatcherHandler{Conn: conn.Conn(), DeadlineDelay: grace}
	}
	conns, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		listeners.Close()
		return nil, err
	}
	watch.pool.Store(conns)
	pool := stdlib.OpenDBFromPool(conns)
	return open(ctx, Postgres, pool, riverdatabasesql.NewWithPgxListener(pool, listeners), grace, func() {
		conns.Close()
		listeners.Close()
	})
}

// poolWatch follows a pool's connections and queries through pgx's tracing hooks.
type poolWatch struct {
	pool       atomic.Pointer[pgxpool.Pool]
	connecting chan struct{} // full while a connection is being opened
}

// TraceConnectStart has the pool open one connection at a time. If it opened them all at once after an outage, a
// busy server could finish none of them in time, and would be given them all again. The wait does not count as connecting.
func (w *poolWatch) TraceConnectStart(ctx context.Context, _ pgx.TraceConnectStartData) context.Context {
	w.connecting <- struct{}{}
	return ctx
}

// TraceConnectEnd implements pgx.ConnectTracer.
func (w *poolWatch) TraceConnectEnd(context.Context, pgx.TraceConnectEndData) { <-w.connecting }

// TraceQueryStart implements pgx.QueryTracer.
func (*poolWatch) TraceQueryStart(ctx context.Context, _ *pgx.Conn, _ pgx.TraceQueryStartData) context.Context {
	return ctx
}

// TraceQueryEnd drops the pool's connections when the server refuses a write as read-only. After
// a failover they lead to the old primary, and only a new connection can find the new one.
func (w *poolWatch) TraceQueryEnd(_ context.Context, _ *pgx.Conn, query pgx.TraceQueryEndData) {
	if refusal, ok := errors.AsType[*pgconn.PgError](query.Err); ok && refusal.Code == readOnlyState {
		w.pool.Load().Reset()
	}
}
