package idempotency_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/internal/idempotency"
	"github.com/inward-lint/inward/services/internal/web"
)

const spec = `
openapi: 3.0.3
info: {title: Counter, version: "1"}
paths:
  /{name}:
    post:
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
        - {name: Idempotency-Key, in: header, schema: {type: string}}
      responses: {"201": {description: The new count.}}
`

// counter is a service that counts its requests. A token is a user's ID.
type counter struct {
	*web.API
	db     *database.DB
	logged atomic.Int32
}

func newCounter(t *testing.T, db *database.DB) *counter {
	log := slog.New(slog.DiscardHandler)
	api, err := web.NewAPI(t.Context(), web.Options{
		Mux: http.NewServeMux(), Spec: spec, Log: log, Idempotent: idempotency.Keys{DB: db, Log: log}.Wrap,
		Verify: func(token string) (web.Caller, error) {
			id, err := strconv.ParseInt(token, 10, 64)
			return web.Caller{UserID: id}, err
		},
	})
	check.OK(t, err)
	_, err = db.Exec(t.Context(), `CREATE TABLE counter AS SELECT 0 AS n`)
	check.OK(t, err)

	c := &counter{API: api, db: db}
	api.HandleFunc("POST /{name}", func(w http.ResponseWriter, r *http.Request) {
		var n int
		ctx := r.Context()
		if err := db.InTx(ctx, func(tx database.Tx) error { return tx.Row(ctx, `UPDATE counter SET n = n + 1 RETURNING n`).Scan(&n) }); err != nil {
			api.Fail(w, r, err)
			return
		}
		database.AfterCommit(ctx, func() { c.logged.Add(1) })
		if r.PathValue("name") == "crash" {
			panic("between the change and its answer")
		}
		w.WriteHeader(http.StatusCreated)
		_, _ = fmt.Fprint(w, n)
	})
	return c
}

// post returns the new count, or the status of a failure. Like a real client,
// it repeats a request that has timed out, as one may on a busy machine.
func (c *counter) post(t *testing.T, path, user, key string) string {
	for tries := 1; ; tries++ {
		r := httptest.NewRequestWithContext(t.Context(), http.MethodPost, path, nil)
		r.Header.Set("Authorization", "Bearer "+user)
		r.Header.Set(web.IdempotencyHeader, key)
		w := httptest.NewRecorder()
		if c.ServeHTTP(w, r); w.Code == http.StatusCreated {
			return w.Body.String()
		}
		if w.Code != http.StatusServiceUnavailable || tries == 10 {
			return strconv.Itoa(w.Code)
		}
	}
}

func TestOnSQLite(t *testing.T) { run(t, databasetest.SQLite) }

func run(t *testing.T, fresh func(testing.TB) *database.DB) {
	t.Run("racing repeats change once and all get that answer", func(t *testing.T) {
		c := newCounter(t, fresh(t))
		check.Equal(t, "answers", check.Race(8, func(int) string { return c.post(t, "/a", "1", "k") }), map[string]int{"1": 8})
		check.Equal(t, "changes logged", c.logged.Load(), 1)
		check.Equal(t, "the next count", c.post(t, "/a", "1", "other"), "2")
	})
	t.Run("a key belongs to one user and one request", func(t *testing.T) {
		c := newCounter(t, fresh(t))
		got := []string{c.post(t, "/a", "1", "k"), c.post(t, "/b", "1", "k"), c.post(t, "/a", "2", "k")}
		check.Equal(t, "answers", got, []string{"1", "422", "2"})
	})
	t.Run("a change whose answer is not stored is not stored either", func(t *testing.T) {
		c := newCounter(t, fresh(t))
		check.Equal(t, "answers", []string{c.post(t, "/crash", "1", "k"), c.post(t, "/a", "1", "k")}, []string{"500", "1"})
		check.Equal(t, "changes logged", c.logged.Load(), 1)
	})
	t.Run("a key lasts for a day", func(t *testing.T) {
		c := newCounter(t, fresh(t))
		var got []string
		for _, hours := range []time.Duration{0, 23, 25} {
			check.OK(t, idempotency.Sweep(t.Context(), c.db, time.Now().Add(hours*time.Hour)))
			got = append(got, c.post(t, "/a", "1", "k"))
		}
		check.Equal(t, "answers", got, []string{"1", "1", "2"})
	})
}
