package testbed

import (
	"bufio"
	"context"
	_ "embed"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/log"
)

// patience bounds each step. It is long because a busy machine must not fail a test.
const patience = 3 * time.Minute

//go:embed reap.sh
var reapScript string

// engine is this process's connection to Docker.
type engine struct {
	docker *testcontainers.DockerClient
	labels map[string]string
	// lifeline is held open until the process ends, which is how the reaper learns of that.
	lifeline io.Closer
}

var connect = sync.OnceValues(func() (*engine, error) {
	if err := os.Setenv("TESTCONTAINERS_RYUK_DISABLED", "true"); err != nil {
		return nil, err
	}
	log.SetDefault(log.NewNoopLogger()) // or two lines for each container bury a test's own output
	ctx, cancel := step()
	defer cancel()
	// testcontainers panics when it finds no engine.
	if out, err := exec.CommandContext(ctx, "docker", "version", "--format", "{{.Server.Version}}").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("system tests need a Docker engine: %w: %s", err, out)
	}
	docker, err := testcontainers.NewDockerClientWithOpts(ctx)
	if err != nil {
		return nil, err
	}
	e := &engine{docker: docker}
	if err := e.startReaper(); err != nil {
		return nil, fmt.Errorf("start the reaper: %w", err)
	}
	return e, nil
})

func (e *engine) startReaper() error {
	cmd := exec.CommandContext(context.Background(), "bash", "-c", reapScript, "reap.sh", strconv.Itoa(os.Getpid()))
	// In a session of its own, it survives the Ctrl-C that ends the tests.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if e.lifeline, err = cmd.StdinPipe(); err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	label, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		return err
	}
	key, owner, _ := strings.Cut(strings.TrimSpace(label), "=")
	e.labels = map[string]string{key: owner}
	return nil
}

func mustConnect(t testing.TB) *engine {
	t.Helper()
	e, err := connect()
	must(t, "connect to Docker", err)
	return e
}

// step does not derive from the test's context, which ends before the test's cleanups run.
func step() (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.Background(), patience)
}

func must(t testing.TB, doing string, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("testbed: %s: %v", doing, err)
	}
}
