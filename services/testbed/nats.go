package testbed

import (
	"bufio"
	"context"
	"fmt"
	"io/fs"
	"net"
	"strings"
	"testing"

	"github.com/moby/moby/api/types/container"
	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/modules/nats"
)

// NATS returns the URL of a server with JetStream that the test has to itself.
func NATS(t testing.TB) string {
	t.Helper()
	e := mustConnect(t)
	return "nats://" + e.launch(t, e.natsRecipe(NATSOptions{}), nil).addr
}

// NATSServer is NATS with JetStream in a container.
type NATSServer struct {
	*Container
	Endpoint
}

// NATS starts a server named nats. Streams with file storage last over its restarts.
func (n *Network) NATS(t testing.TB) *NATSServer {
	t.Helper()
	return n.NATSWith(t, NATSOptions{})
}

// NATSOptions are ways in which a server differs from the plain one.
type NATSOptions struct {
	// Config is the text of a configuration file.
	Config string
	// Store is the content of the store directory at the first start.
	Store fs.FS
	// SmallDisk keeps the store in 16 MiB of memory, so that a test can fill it. A restart loses it.
	SmallDisk bool
}

// NATSWith is [Network.NATS] with options.
func (n *Network) NATSWith(t testing.TB, o NATSOptions) *NATSServer {
	t.Helper()
	c := n.engine.launch(t, n.engine.natsRecipe(o), n)
	return &NATSServer{c, Endpoint{URL: "nats://" + c.addr, InternalURL: "nats://" + c.internalAddr()}}
}

func (e *engine) natsRecipe(o NATSOptions) recipe {
	return recipe{
		name: "nats",
		port: 4222,
		create: func(ctx context.Context, options ...option) (testcontainers.Container, error) {
			image, err := e.infrastructureImage(ctx, "nats")
			if err != nil {
				return nil, err
			}
			server, err := nats.Run(ctx, image, append(options, o.containerOptions()...)...)
			if err != nil || o.Store == nil {
				return server, err
			}
			return server, e.copyInto(ctx, server.GetContainerID(), natsStore, o.Store)
		},
		ready: natsGreets,
	}
}

const natsStore = "/tmp"

func (o NATSOptions) containerOptions() []option {
	// The module's own command traces every message.
	options := []option{testcontainers.WithCmd("--jetstream", "--store_dir", natsStore)}
	if o.Config != "" {
		options = append(options, withFile("/nats.conf", o.Config), testcontainers.WithCmdArgs("--config", "/nats.conf"))
	}
	if o.SmallDisk {
		options = append(options, testcontainers.WithTmpfs(map[string]string{natsStore: smallDisk}))
	}
	if o.Store != nil { // Files that are copied in belong to root.
		options = append(options, testcontainers.WithConfigModifier(func(config *container.Config) { config.User = "0" }))
	}
	return options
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
