// Package harness builds this repository's commands and drives headless Chromium for a test.
package harness

import (
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"sync"
	"testing"
)

// Root returns the folder of the repository.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.work")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.work above the test's directory")
	return ""
}

var built = struct {
	sync.Mutex
	binaries map[string]bool
}{binaries: map[string]bool{}}

// Build compiles a command, such as "./cmd/inward" of the module in "linters", once, and returns its path.
func Build(t testing.TB, module, command string) string {
	t.Helper()
	// Always the same place, so that go build links again only when the code has changed. -s halves the time of that.
	binary := filepath.Join(Root(t), "bin", "browser", path.Base(command))
	built.Lock()
	defer built.Unlock()
	if built.binaries[binary] {
		return binary
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-ldflags=-s", "-o", binary, command)
	build.Dir, build.Env = filepath.Join(Root(t), module), append(os.Environ(), "GOWORK=off")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("building %s in %s: %v\n%s", command, module, err, out)
	}
	built.binaries[binary] = true
	return binary
}
