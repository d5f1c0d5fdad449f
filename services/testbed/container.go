package testbed

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/moby/moby/api/pkg/stdcopy"
	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/api/types/network"
	"github.com/moby/moby/client"
)

// tailLines is how much of a container's log a failed test prints.
const tailLines = "200"

// Container is a server that a test can break. Its files and its address last until the test ends.
// Methods that take a test fail it on error, so call them from the test's own goroutine.
type Container struct {
	engine  *engine
	recipe  recipe
	id      string
	addr    string
	network *Network
	aliases []string
}

// Addr returns the host and port on loopback where the test reaches the container. No fault changes it.
func (c *Container) Addr() string { return c.addr }

// Start starts a container that was killed or stopped, and waits until it is ready.
func (c *Container) Start(t testing.TB) {
	t.Helper()
	c.do(t, "start", c.start)
}

// Kill ends the container with SIGKILL, as a crash would, and waits until it is down.
func (c *Container) Kill(t testing.TB) {
	t.Helper()
	c.do(t, "kill", func(ctx context.Context) error {
		if _, err := c.engine.docker.ContainerKill(ctx, c.id, client.ContainerKillOptions{}); err != nil {
			return err
		}
		down := c.engine.docker.ContainerWait(ctx, c.id, client.ContainerWaitOptions{Condition: container.WaitConditionNotRunning})
		select {
		case <-down.Result:
			return nil
		case err := <-down.Error:
			return err
		}
	})
}

// Stop asks the container to shut down, and kills it if it has not after 30 seconds.
func (c *Container) Stop(t testing.TB) {
	t.Helper()
	c.do(t, "stop", func(ctx context.Context) error {
		_, err := c.engine.docker.ContainerStop(ctx, c.id, client.ContainerStopOptions{Timeout: new(30)})
		return err
	})
}

// Restart is Stop and then Start.
func (c *Container) Restart(t testing.TB) {
	t.Helper()
	c.Stop(t)
	c.Start(t)
}

// Disconnect cuts the running container off from the others and from the test. Its open connections are not told.
func (c *Container) Disconnect(t testing.TB) {
	t.Helper()
	c.do(t, "disconnect", func(ctx context.Context) error {
		_, err := c.engine.docker.NetworkDisconnect(ctx, c.network.name, client.NetworkDisconnectOptions{Container: c.id})
		return err
	})
}

// Reconnect undoes Disconnect, and waits until the container is ready. It has its old names, but perhaps a new IP address.
func (c *Container) Reconnect(t testing.TB) {
	t.Helper()
	c.do(t, "reconnect", func(ctx context.Context) error {
		options := client.NetworkConnectOptions{Container: c.id, EndpointConfig: &network.EndpointSettings{Aliases: c.aliases}}
		if _, err := c.engine.docker.NetworkConnect(ctx, c.network.name, options); err != nil {
			return err
		}
		return c.awaitReady(ctx)
	})
}

// Logs returns all that the container has written, over all its starts.
func (c *Container) Logs(t testing.TB) string {
	t.Helper()
	logs, err := c.logs("all")
	must(t, "read the log of "+c.recipe.name, err)
	return logs
}

func (c *Container) internalAddr() string { return fmt.Sprintf("%s:%d", c.recipe.name, c.recipe.port) }

func (c *Container) do(t testing.TB, verb string, action func(context.Context) error) {
	t.Helper()
	ctx, cancel := step()
	defer cancel()
	must(t, verb+" "+c.recipe.name, action(ctx))
}

func (c *Container) start(ctx context.Context) error {
	if _, err := c.engine.docker.ContainerStart(ctx, c.id, client.ContainerStartOptions{}); err != nil {
		return err
	}
	return c.awaitReady(ctx)
}

func (c *Container) awaitReady(ctx context.Context) error {
	for limit := 10 * time.Second; ; {
		attempt, cancel := context.WithTimeout(ctx, limit)
		notReady := c.recipe.ready(attempt, c.addr)
		if attempt.Err() != nil {
			limit *= 2 // or a server on a busy machine might never answer in time
		}
		cancel()
		if notReady == nil {
			return nil
		}
		found, err := c.engine.docker.ContainerInspect(ctx, c.id, client.ContainerInspectOptions{})
		if err != nil {
			return fmt.Errorf("not ready: %w: %w", notReady, err)
		}
		if state := found.Container.State; !state.Running {
			return fmt.Errorf("it exited with status %d", state.ExitCode)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func (c *Container) logs(tail string) (string, error) {
	ctx, cancel := step()
	defer cancel()
	stream, err := c.engine.docker.ContainerLogs(ctx, c.id, client.ContainerLogsOptions{ShowStdout: true, ShowStderr: true, Tail: tail})
	if err != nil {
		return "", err
	}
	defer func() { _ = stream.Close() }()
	var logs strings.Builder
	_, err = stdcopy.StdCopy(&logs, &logs, stream)
	return logs.String(), err
}

func (c *Container) tail() string {
	logs, err := c.logs(tailLines)
	if err != nil {
		return fmt.Sprintf("the log of %s cannot be read: %v", c.recipe.name, err)
	}
	return fmt.Sprintf("the log of %s ends:\n%s", c.recipe.name, logs)
}

func (c *Container) remove(t testing.TB) {
	t.Helper()
	if t.Failed() {
		t.Log(c.tail())
	}
	c.do(t, "remove", func(ctx context.Context) error {
		_, err := c.engine.docker.ContainerRemove(ctx, c.id, client.ContainerRemoveOptions{Force: true, RemoveVolumes: true})
		return err
	})
}
