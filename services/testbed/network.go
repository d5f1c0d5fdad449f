package testbed

import (
	"testing"

	tcnetwork "github.com/testcontainers/testcontainers-go/network"
)

// Network is a private network whose containers find each other by name.
type Network struct {
	engine *engine
	name   string
}

// NewNetwork creates a network that is removed when the test ends.
func NewNetwork(t testing.TB) *Network {
	t.Helper()
	e := mustConnect(t)
	ctx, cancel := step()
	defer cancel()
	created, err := tcnetwork.New(ctx, tcnetwork.WithLabels(e.labels))
	must(t, "create a network", err)
	t.Cleanup(func() {
		ctx, cancel := step()
		defer cancel()
		must(t, "remove the network", created.Remove(ctx))
	})
	return &Network{engine: e, name: created.Name}
}

// Endpoint is the two ways to reach one thing on a network.
type Endpoint struct {
	// URL is for the test.
	URL string
	// InternalURL is for containers on the network.
	InternalURL string
}
