package testbed

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/modules/nats"
)

// NATS returns the URL of a server with JetStream that the test has to itself.
func NATS(t testing.TB) string {
	t.Helper()
	e := mustConnect(t)
	return "nats://" + e.launch(t, e.natsRecipe(), nil).addr
}

// NATSServer is NATS with JetStream in a container.
type NATSServer struct {
	*Container
	Endpoint
}

// NATS starts a server named nats. Streams with file storage last over its restarts.
func (n *Network) NATS(t testing.TB) *NATSServer {
	t.Helper()
	c := n.engine.launch(t, n.engine.natsRecipe(), n)
	return &NATSServer{c, Endpoint{URL: "nats://" + c.addr, InternalURL: "nats://" + c.internalAddr()}}
}

func (e *engine) natsRecipe() recipe {
	return recipe{
		name: "nats",
		port: 4222,
		create: func(ctx context.Context, options ...option) (testcontainers.Container, error) {
			image, err := e.infrastructureImage(ctx, "nats")
			if err != nil {
				return nil, err
			}
			// The module's own command traces every message.
			return nats.Run(ctx, image, append(options, testcontainers.WithCmd("--jetstream", "--store_dir", "/tmp"))...)
		},
		ready: natsGreets,
	}
}

// natsGreets reads the server's first line, since Docker accepts a connection before the server listens.
func natsGreets(ctx context.Context, addr string) error {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", addr)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	deadline, _ := ctx.Deadline()
	if err := conn.SetDeadline(deadline); err != nil {
		return err
	}
	greeting, err := bufio.NewReader(conn).ReadString('\n')
	if err != nil {
		return err
	}
	if !strings.Contains(greeting, `"jetstream":true`) {
		return fmt.Errorf("no JetStream in %q", greeting)
	}
	return nil
}
