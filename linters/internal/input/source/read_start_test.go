package source

import (
	"strings"
	"testing"

	"github.com/inward-lint/inward/linters/internal/model/syntax"
	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
)

// loadWith reads a large file in which code stands at an offset, between top and more comment.
func loadWith(t *testing.T, root, top, code string, offset int) *File {
	t.Helper()
	comment := func(size int) string { return "//" + strings.Repeat("x", size-len("//\n")) + "\n" }
	treetest.WriteFile(t, root, "a.go", top+comment(offset-len(top))+code+comment(largeFile))
	f := Open(root, Options{}).Package(".").Files()[0]
	if f.Problem() != nil || !f.Large() {
		t.Fatalf("at %d: the problem is %v, and large is %t", offset, f.Problem(), f.Large())
	}
	return f
}

func TestLargeFileLosesNothingWhereOneReadEndsAndTheNextBegins(t *testing.T) {
	root := treetest.Write(t, "")
	for _, edge := range []int{largeFile, 2 * largeFile} {
		for offset := edge - 32; offset < edge+4; offset++ {
			f := loadWith(t, root, "package a\nvar a int\n", syntax.DirectivePrefix+"x\n", offset)
			if offset == edge-32 {
				f.Outline() // A file that is read whole is not read again for its directives.
			}
			if len(f.Directives()) != 1 {
				t.Errorf("a directive at %d gives %v", offset, f.Directives())
			}
			f = loadWith(t, root, "package a\nimport \"io\"\n", "import \"os\"\nvar a int\n", offset)
			if len(f.Imports) != 2 || f.Imports[1].Path != "os" {
				t.Errorf("an import at %d gives %v", offset, f.Imports)
			}
			if f = loadWith(t, root, "", "package name\nvar a int\n", offset); f.Name != "name" {
				t.Errorf("a package clause at %d gives %q", offset, f.Name)
			}
		}
	}
}
