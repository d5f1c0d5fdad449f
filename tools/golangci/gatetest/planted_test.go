package gatetest

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

const orders = "github.com/inward-lint/inward/services/orders/internal/"

var planted = []struct{ what, dir, importPath string }{
	{"a driver in an entity", "domain/entity", "github.com/jackc/pgx/v5"},
	{"an adapter in a use case", "usecase", orders + "adapter/postgres"},
	{"a store in a handler", "handler", orders + "adapter/sqlite"},
}

func TestEachGateRefusesViolationsPlantedInThisRepository(t *testing.T) {
	root := copyRepository(t)
	t.Setenv("GOWORK", "") // The services are linted inside go.work.
	lint := func(linter string) func() (string, bool) {
		return func() (string, bool) {
			return run(t, filepath.Join(root, "services/orders"), golangci, "run", "--enable-only", linter, "./...")
		}
	}
	checks := map[string]func() (string, bool){
		"make lint-arch": func() (string, bool) { return run(t, root, "make", "lint-arch") },
		"the plugin":     lint("inward"),
		"depguard":       lint("depguard"),
	}
	for name, check := range checks {
		if out, failed := check(); failed {
			t.Fatalf("%s fails before anything is planted:\n%s", name, out)
		}
	}

	for _, p := range planted {
		source := fmt.Sprintf("package %s\n\nimport _ %q\n", filepath.Base(p.dir), p.importPath)
		write(t, root, "services/orders/internal/"+p.dir+"/planted.go", source)
	}
	for name, check := range checks {
		out, failed := check()
		for _, p := range planted {
			refusal := `(?m)^services/orders/internal/` + p.dir + `/planted\.go:3:\d+: .*` + regexp.QuoteMeta(p.importPath) + `.*(\]|\(inward\)|\(depguard\))$`
			if !failed || !regexp.MustCompile(refusal).MatchString(out) {
				t.Errorf("%s lets %s pass:\n%s", name, p.what, out)
			}
		}
	}
}

func copyRepository(t *testing.T) string {
	t.Helper()
	root := t.TempDir()
	err := fs.WalkDir(os.DirFS(repository), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (name == "bin" || name == ".git" || name == ".data") {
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
