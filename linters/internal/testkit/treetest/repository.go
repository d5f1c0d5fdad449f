package treetest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// InRepository returns the absolute path of a file of this repository, which may lie outside the module.
// The cache of go test does not see such files, so the Makefile runs the tests whose names start with
// TestRepository with -count=1. Any other test that asks fails.
func InRepository(t testing.TB, name string) string {
	t.Helper()
	if !strings.HasPrefix(t.Name(), "TestRepository") {
		t.Fatalf("only a test whose name starts with TestRepository may read %s", name)
	}
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; filepath.Base(dir) != "linters"; dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) {
			t.Fatal("the test does not run in the directory linters of a clone")
		}
	}
	return filepath.Join(filepath.Dir(dir), filepath.FromSlash(name))
}
