package gatetest

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

const orders = "github.com/inward-lint/inward/services/orders/internal/"

var planted = []struct{ what, dir, importPath string }{
	{"a driver in an entity", "domain/entity", "github.com/jackc/pgx/v5"},
	{"an adapter in a use case", "usecase", orders + "adapter/postgres"},
	{"a store in a handler", "handler", orders + "adapter/sqlite"},
	{"the database package in a handler", "handler", "github.com/inward-lint/inward/services/internal/database"},
	{"SQL in a mapper", "adapter/mapper", "database/sql"},
}

func TestEachGateRefusesViolationsPlantedInThisRepository(t *testing.T) {
	root := copyRepository(t)
	t.Setenv("GOWORK", "") // The services are linted inside go.work.
	lint := func(linter string) func() (string, bool) {
		return func() (string, bool) {
			return run(t, filepath.Join(root, "services/orders"), golangci, "run", "--enable-only", linter, "./...")
		}
	}
	lintArch := func() (string, bool) { return run(t, root, "make", "-o", "bin/inward", "lint-arch") }
	for name, check := range map[string]func() (string, bool){"make lint-arch": lintArch, "golangci-lint": lint("inward,depguard")} {
		if out, failed := check(); failed {
			t.Fatalf("%s fails before anything is planted:\n%s", name, out)
		}
	}

	for i, p := range planted {
		source := fmt.Sprintf("package %s\n\nimport _ %q\n", filepath.Base(p.dir), p.importPath)
		write(t, root, fmt.Sprintf("services/orders/internal/%s/planted%d.go", p.dir, i), source)
	}
	for name, check := range map[string]func() (string, bool){"make lint-arch": lintArch, "the plugin": lint("inward"), "depguard": lint("depguard")} {
		out, failed := check()
		for i, p := range planted {
			refusal := fmt.Sprintf(`(?m)^services/orders/internal/%s/planted%d\.go:3:\d+: .*%s.*(\]|\(inward\)|\(depguard\))$`,
				p.dir, i, regexp.QuoteMeta(p.importPath))
			if !failed || !regexp.MustCompile(refusal).MatchString(out) {
				t.Errorf("%s lets %s pass:\n%s", name, p.what, out)
			}
		}
	}
}

// copyRepository always copies to the same place, because Go's build cache goes by path. The copy gets this inward.
func copyRepository(t *testing.T) string {
	t.Helper()
	root := filepath.Join(os.TempDir(), fmt.Sprintf("inward-planted-%x", crc32.ChecksumIEEE([]byte(repository))))
	t.Cleanup(func() { _ = os.RemoveAll(root) })
	bin := filepath.Join(root, "bin")
	if err := errors.Join(os.RemoveAll(root), os.Mkdir(root, 0o700), os.Mkdir(bin, 0o700), os.Symlink(inward, filepath.Join(bin, "inward"))); err != nil {
		t.Fatal(err)
	}
	err := fs.WalkDir(os.DirFS(repository), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{"bin", "dist", ".git", ".data"}, name) {
			return fs.SkipDir
		}
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(repository, name))
		write(t, root, name, string(content))
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return root
}
