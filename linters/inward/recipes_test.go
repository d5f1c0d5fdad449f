package inward_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/txtar"

	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
	"github.com/inward-lint/inward/linters/inward"
)

// Each section of the page has a tree in testdata/recipes, in which "// refused" marks the findings.
func TestRepositoryRecipesRefuseWhatTheySay(t *testing.T) {
	page, err := os.ReadFile(treetest.InRepository(t, "docs/recipes.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(strings.ReplaceAll(string(page), "\r", ""), "\n## ")[1:] {
		title, _, _ := strings.Cut(section, "\n")
		t.Run(title, func(t *testing.T) {
			tree, err := txtar.ParseFile("testdata/recipes/" + strings.ToLower(strings.ReplaceAll(title, " ", "-")) + ".txtar")
			if err != nil {
				t.Fatal(err)
			}
			_, policy, _ := strings.Cut(section, "```yaml\n")
			policy, _, _ = strings.Cut(policy, "```")
			root := treetest.Write(t, string(txtar.Format(tree))+"-- .inward.yml --\nversion: 1\n"+policy)

			want := markedIn(tree)
			findings, err := inward.Check(root)
			var got []string
			for _, f := range findings {
				got = append(got, fmt.Sprintf("%s:%d %s", f.File, f.Line, f.Rule))
			}
			if slices.Sort(got); err != nil || len(want) == 0 || !slices.Equal(got, want) {
				t.Errorf("Check: got %v, %v; want %v", got, err, want)
			}
			if got := analyze(t, root, tree); !slices.Equal(got, want) {
				t.Errorf("Analyzer: got %v, want %v", got, want)
			}
		})
	}
}

func markedIn(tree *txtar.Archive) []string {
	var marked []string
	for _, f := range tree.Files {
		for i, line := range strings.Split(string(f.Data), "\n") {
			if strings.Contains(line, "// refused") {
				marked = append(marked, fmt.Sprintf("%s:%d contract", f.Name, i+1))
			}
		}
	}
	slices.Sort(marked)
	return marked
}

// analyze hands each package to the analyzer without types, as golangci-lint does.
func analyze(t *testing.T, root string, tree *txtar.Archive) []string {
	t.Helper()
	var got []string
	fset, passes := token.NewFileSet(), map[string]*analysis.Pass{}
	report := func(d analysis.Diagnostic) {
		at := fset.Position(d.Pos)
		name, _ := filepath.Rel(root, at.Filename)
		got = append(got, fmt.Sprintf("%s:%d %s", filepath.ToSlash(name), at.Line, d.Category))
	}
	for _, f := range tree.Files {
		parsed, err := parser.ParseFile(fset, filepath.Join(root, f.Name), nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		dir := path.Dir(f.Name)
		if passes[dir] == nil {
			passes[dir] = &analysis.Pass{Analyzer: inward.Analyzer, Fset: fset, Report: report}
		}
		passes[dir].Files = append(passes[dir].Files, parsed)
	}
	for _, pass := range passes {
		if _, err := inward.Analyzer.Run(pass); err != nil {
			t.Fatal(err)
		}
	}
	slices.Sort(got)
	return got
}
