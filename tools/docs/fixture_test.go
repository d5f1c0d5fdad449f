package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

var inward string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "docs")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	inward = filepath.Join(dir, "inward")
	build := exec.CommandContext(context.Background(), "go", "-C", "../../linters", "build", "-o", inward, "./cmd/inward")
	build.Env = append(os.Environ(), "GOWORK=off")
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("cannot build inward: %v\n%s", err, out))
	}
	m.Run()
}

// fixture is a copy of testdata/repository.txtar with its blocks filled.
type fixture struct {
	*testing.T
	root string
}

func newFixture(t *testing.T) fixture {
	t.Helper()
	f := fixture{t, t.TempDir()}
	archive, err := txtar.ParseFile("testdata/repository.txtar")
	f.must(err)
	files, err := txtar.FS(archive)
	f.must(err)
	f.must(os.CopyFS(f.root, files))
	for _, dir := range []string{".", "services/orders", "services/stock"} {
		f.must(os.Symlink(guideFile, f.path(dir+"/"+guideAlias)))
	}
	f.expect(0, "Wrote", "-write")
	return f
}

// expect runs the command, and demands an exit code and a piece of its output.
func (f fixture) expect(code int, text string, args ...string) {
	f.Helper()
	var out strings.Builder
	got := run(append(args, "-root", f.root, "-inward", inward), &out, &out)
	if got != code || !strings.Contains(out.String(), text) {
		f.Fatalf("want exit code %d and %q, got %d and:\n%s", code, text, got, &out)
	}
}

func (f fixture) replace(name, old, replacement string) {
	f.Helper()
	text := f.read(name)
	if !strings.Contains(text, old) {
		f.Fatalf("%s has no %q", name, old)
	}
	f.write(name, strings.Replace(text, old, replacement, 1))
}

func (f fixture) read(name string) string {
	f.Helper()
	content, err := os.ReadFile(f.path(name))
	f.must(err)
	return string(content)
}

func (f fixture) write(name, text string) {
	f.Helper()
	f.must(os.MkdirAll(filepath.Dir(f.path(name)), 0o755))
	f.must(os.WriteFile(f.path(name), []byte(text), 0o644))
}

func (f fixture) path(name string) string { return filepath.Join(f.root, name) }

func (f fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// breakage is one edit, and what the check must then say.
type breakage struct{ file, old, replacement, want string }

func expectEachToFail(t *testing.T, breakages map[string]breakage) {
	for name, b := range breakages {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			f.replace(b.file, b.old, b.replacement)
			f.expect(1, b.want)
		})
	}
}
