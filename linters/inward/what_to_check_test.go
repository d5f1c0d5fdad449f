package inward_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
	"github.com/inward-lint/inward/linters/inward"
)

// Each section's code joins the tree in testdata as PACKAGE/PACKAGE.go. Its quotations are all the messages.
func TestRepositoryRulesToCheckGiveTheirMessages(t *testing.T) {
	page, err := os.ReadFile(treetest.InRepository(t, "docs/what-to-check.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(strings.ReplaceAll(string(page), "\r", ""), "\n## ")[1:] {
		title, _, _ := strings.Cut(section, "\n")
		t.Run(title, func(t *testing.T) {
			tree, err := txtar.ParseFile("testdata/what-to-check.txtar")
			if err != nil {
				t.Fatal(err)
			}
			tree.Files = append(tree.Files, exampleFile(block(section, "go")))
			root := treetest.Write(t, string(txtar.Format(tree))+"-- .inward.yml --\nversion: 1\n"+block(section, "yaml"))
			findings, err := inward.Check(root)
			if err != nil {
				t.Fatal(err)
			}
			var messages, places []string
			for _, f := range findings {
				message, _, _ := strings.Cut(strings.TrimPrefix(f.Message, "contract: "), ". Fix: ")
				messages = append(messages, message)
				places = append(places, fmt.Sprintf("%s:%d %s", f.File, f.Line, f.Rule))
			}
			if want := quotations(section); len(want) == 0 || !slices.Equal(messages, want) {
				t.Errorf("Check: got %q, want %q", messages, want)
			}
			tree.Files = slices.DeleteFunc(tree.Files, func(f txtar.File) bool { return f.Name == "go.mod" })
			if got := analyze(t, root, tree); !slices.Equal(got, places) {
				t.Errorf("Analyzer: got %v, want %v", got, places)
			}
		})
	}
}

func block(section, language string) string {
	_, text, _ := strings.Cut(section, "```"+language+"\n")
	text, _, _ = strings.Cut(text, "```")
	return text
}

func quotations(section string) []string {
	var quoted []string
	for line := range strings.Lines(section) {
		if text, ok := strings.CutPrefix(line, "> "); ok {
			quoted = append(quoted, strings.Trim(text, "`\n"))
		}
	}
	return quoted
}

// exampleFile adds the imports that the page leaves out.
func exampleFile(code string) txtar.File {
	clause, body, _ := strings.Cut(code, "\n")
	for _, pkg := range []string{"adapter", "domain", "port"} {
		if strings.Contains(body, pkg+".") {
			body = fmt.Sprintf("import %q\n%s", "shop/"+pkg, body)
		}
	}
	name := strings.TrimPrefix(clause, "package ")
	return txtar.File{Name: name + "/" + name + ".go", Data: []byte(clause + "\n" + body)}
}
