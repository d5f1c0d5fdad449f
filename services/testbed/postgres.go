package testbed

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/moby/moby/api/types/container"
	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/modules/postgres"
)

// Postgres returns the URL of an empty database that is dropped when the test ends. The tests of one binary share
// a server, which keeps its data in memory; benchmarks and fault tests want [Network.Postgres].
func Postgres(t testing.TB) string {
	t.Helper()
	server, err := sharedPostgres()
	must(t, "start postgres", err)
	name := "test_" + strings.ToLower(rand.Text())
	database := server.CreateDatabase(t, name)
	t.Cleanup(func() {
		if t.Failed() {
			server.logErrorsOf(t, name)
		}
		server.exec(t, "DROP DATABASE "+name+" WITH (FORCE)")
	})
	return database.URL
}

// sharedPostgres belongs to no test, so the reaper removes it.
var sharedPostgres = sync.OnceValues(func() (*PostgresServer, error) {
	e, err := connect()
	if err != nil {
		return nil, err
	}
	ctx, cancel := step()
	defer cancel()
	c, err := e.create(ctx, e.postgresRecipe(
		testcontainers.WithTmpfs(map[string]string{"/var/lib/postgresql/data": ""}),
		testcontainers.WithCmdArgs("-c", "fsync=off", "-c", "log_line_prefix=%m %d "),
	), nil, nil)
	if err != nil {
		return nil, err
	}
	if err := c.start(ctx); err != nil {
		return nil, fmt.Errorf("%w; %s", err, c.tail())
	}
	return &PostgresServer{c}, nil
})

// PostgresServer is PostgreSQL in a container.
type PostgresServer struct{ *Container }

// Postgres starts a server named postgres, which writes to disk as a production one does.
// Each setting is as in "work_mem=64MB". /small is a 16 MiB disk, for a tablespace that a test can fill.
func (n *Network) Postgres(t testing.TB, settings ...string) *PostgresServer {
	t.Helper()
	var args []string
	for _, setting := range settings {
		args = append(args, "-c", setting)
	}
	r := n.engine.postgresRecipe(testcontainers.WithCmdArgs(args...), testcontainers.WithTmpfs(map[string]string{"/small": smallDisk}))
	return &PostgresServer{n.engine.launch(t, r, n)}
}

// CreateDatabase creates an empty database.
func (s *PostgresServer) CreateDatabase(t testing.TB, name string) Endpoint {
	t.Helper()
	s.exec(t, "CREATE DATABASE "+pgx.Identifier{name}.Sanitize())
	return Endpoint{URL: postgresURL(s.addr, name), InternalURL: postgresURL(s.internalAddr(), name)}
}

func (s *PostgresServer) exec(t testing.TB, statement string) {
	t.Helper()
	s.do(t, statement+" on", func(ctx context.Context) error { return execSQL(ctx, s.addr, statement) })
}

// logErrorsOf prints the shared server's log lines about one database.
func (s *PostgresServer) logErrorsOf(t testing.TB, database string) {
	t.Helper()
	for line := range strings.Lines(s.Logs(t)) {
		if _, message, ok := strings.Cut(line, " "+database+" "); ok {
			t.Log("postgres:", strings.TrimSpace(message))
		}
	}
}

// postgresPassword is new in each run, as every user of the machine can reach loopback.
// Its end fails every test on an image that does not store a password as it is given.
var postgresPassword = rand.Text() + `'\n`

func (e *engine) postgresRecipe(extra ...option) recipe {
	return recipe{
		name: "postgres",
		port: 5432,
		create: func(ctx context.Context, options ...option) (testcontainers.Container, error) {
			image, err := e.infrastructureImage(ctx, "postgres")
			if err != nil {
				return nil, err
			}
			own := []option{
				postgres.WithPassword(postgresPassword),
				testcontainers.WithCmd("postgres", "-c", "max_connections=500"),
				// On SIGTERM it would wait for its clients to leave.
				testcontainers.WithConfigModifier(func(config *container.Config) { config.StopSignal = "SIGINT" }),
			}
			return postgres.Run(ctx, image, slices.Concat(own, extra, options)...)
		},
		ready: func(ctx context.Context, addr string) error { return execSQL(ctx, addr, "SELECT 1") },
	}
}

func execSQL(ctx context.Context, addr, statement string) error {
	conn, err := pgx.Connect(ctx, postgresURL(addr, "postgres"))
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, statement)
	return errors.Join(err, conn.Close(ctx))
}

func postgresURL(addr, database string) string {
	return fmt.Sprintf("postgres://%s@%s/%s?sslmode=disable", url.UserPassword("postgres", postgresPassword), addr, url.PathEscape(database))
}
