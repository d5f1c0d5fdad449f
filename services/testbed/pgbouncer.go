package testbed

import (
	"context"
	"fmt"
	"testing"

	"github.com/testcontainers/testcontainers-go"
)

// Everything but the address and the users is as PgBouncer's defaults have it, session pooling included.
const pgBouncerConfig = `[databases]
* = host=postgres
[pgbouncer]
listen_addr = *
unix_socket_dir =
auth_type = scram-sha-256
auth_file = /users.txt
`

// PgBouncer is a session pooler in a container.
type PgBouncer struct{ *Container }

// PgBouncer starts a pooler in front of the network's PostgreSQL server.
func (n *Network) PgBouncer(t testing.TB) *PgBouncer {
	t.Helper()
	return &PgBouncer{n.engine.launch(t, recipe{
		name: "pgbouncer",
		port: 6432,
		create: func(ctx context.Context, options ...option) (testcontainers.Container, error) {
			const image = "inward-testbed/session-pooler:local"
			if _, err := n.engine.docker.ImageInspect(ctx, image); err != nil {
				return nil, fmt.Errorf("%w; `make images` builds it", err)
			}
			return testcontainers.Run(ctx, image, append(options, testcontainers.WithCmd("/pgbouncer.ini"),
				withFile("/pgbouncer.ini", pgBouncerConfig), withFile("/users.txt", `"postgres" "`+postgresPassword+"\"\n"))...)
		},
		ready: func(ctx context.Context, addr string) error { return execSQL(ctx, addr, "SELECT 1") },
	}, n)}
}

// InternalURL is how containers reach a database through the pooler.
func (p *PgBouncer) InternalURL(database string) string {
	return postgresURL(p.internalAddr(), database)
}
