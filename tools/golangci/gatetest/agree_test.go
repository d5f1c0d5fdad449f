package gatetest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// The configuration that docs/integrations.md gives.
const pluginConfig = `version: "2"
run: {allow-parallel-runners: true}
issues: {max-issues-per-linter: 0, max-same-issues: 0, uniq-by-line: false}
linters:
  default: none
  enable: [inward]
  exclusions: {generated: disable}
  settings:
    custom:
      inward: {type: module}
`

// layOut writes a tree from testdata, and returns its root and the errors that its header lists.
func layOut(t *testing.T, name string) (root string, want []string) {
	t.Helper()
	archive, err := txtar.ParseFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	root = t.TempDir()
	write(t, root, ".golangci.yml", pluginConfig)
	for _, f := range archive.Files {
		write(t, root, f.Name, string(f.Data))
	}
	for line := range strings.Lines(string(archive.Comment)) {
		if place, ok := strings.CutPrefix(strings.TrimSpace(line), "want "); ok {
			want = append(want, place)
		}
	}
	slices.Sort(want)
	return root, want
}

func expectFromEveryGate(t *testing.T, root, when string, want ...string) {
	t.Helper()
	for name, check := range gates {
		if got := check(t, root); !slices.Equal(got, want) {
			t.Errorf("%s, %s gives%s\nwant%s", when, name, lines(got), lines(want))
		}
	}
}

func TestEveryGateGivesTheSameFindings(t *testing.T) {
	for _, name := range []string{"rules.txtar", "files.txtar"} {
		t.Run(name, func(t *testing.T) {
			root, want := layOut(t, name)
			expectFromEveryGate(t, root, "at first", want...)

			if out, failed := run(t, root, inward, "baseline"); failed {
				t.Fatal(out)
			}
			expectFromEveryGate(t, root, "with a baseline")
		})
	}
}

func TestEveryGateSeesAnEditWithNoCacheCleaned(t *testing.T) {
	root, want := layOut(t, "edits.txtar")
	edit := func(name, old, updated string) {
		t.Helper()
		content, err := os.ReadFile(filepath.Join(root, name))
		if err != nil || !strings.Contains(string(content), old) {
			t.Fatalf("%s has no %q: %v", name, old, err)
		}
		write(t, root, name, strings.Replace(string(content), old, updated, 1))
	}
	expectFromEveryGate(t, root, "at first", want...)

	edit(".inward.yml", "[io]", "[io, clock]")
	expectFromEveryGate(t, root, "under a stricter policy", "domain/order.go:9:9 effect")
	expectFromEveryGate(t, root, "from the cache", "domain/order.go:9:9 effect")

	edit(".inward.yml", "[io, clock]", "[io]")
	expectFromEveryGate(t, root, "under the first policy again")

	edit("rates/rates_plan9.go", "return 1", "println(); return 1")
	expectFromEveryGate(t, root, "after an edit that no build sees", "domain/order.go:11:9 indirect")

	edit(".inward.yml", "forbid", "forbids")
	for _, check := range []gate{vet, plugin} {
		if got := check(t, root); !slices.Contains(got, "domain/order.go:1:1 the check cannot be trusted") {
			t.Errorf("under a broken policy: got%s", lines(got))
		}
	}
}

// go vet also runs on the dependencies of what it is asked about, and keeps what it learns.
func TestVetReportsAPackageThatItFirstMetAsADependency(t *testing.T) {
	root, want := layOut(t, "rules.txtar")
	diagnostics(t, root, "go", "vet", "-vettool="+inward, "./orders/usecase")
	if got := vet(t, root); !slices.Equal(got, want) {
		t.Errorf("got%s\nwant%s", lines(got), lines(want))
	}
}
