package baseline

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const top = "version: 1\nfindings:\n"

// entries turns "a.go, count: 2" into the line of an entry, and leaves the markers of a conflict as they are.
func entries(lines ...string) string {
	text := top
	for _, line := range lines {
		if strings.Contains(line, ".go") {
			line = "  - {rule: contract, contract: c, target: t, file: " + line + "}"
		}
		text += line + "\n"
	}
	return text
}

func parsed(t *testing.T, lines ...string) Baseline {
	t.Helper()
	b, err := Parse([]byte(entries(lines...)), someRules)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestABaselineGoesBeyondAnotherOnlyWhereATotalRises(t *testing.T) {
	for _, c := range []struct{ old, today, want string }{
		{"a.go, in: {A: 1}", "b.go, in: {B: 1}", ""},
		{"a.go, in: {A: 1}", "sub/a.go, in: {A: 1}", "1 of contract for t in sub/a.go, up from 0"},
		{"a.go, in: {A: 1}", "a.go, in: {A: 1}, count: 3", "3 of contract for t in a.go, up from 1"},
		{"a.go, in: {A: 2}, count: 1", "a.go, in: {A: 2}, count: 2", "2 of contract for t in a.go, up from 1"},
		{"a.go", "a.go, uses: {X: {A: 5}}", ""},
		{"a.go, uses: {X: {A: 2}}", "a.go, uses: {X: {A: 1, B: 1}}", ""},
		{"a.go, uses: {X: {A: 2}}", "a.go, uses: {X: {A: 1}, Y: {A: 1}}", "contract for t in a.go, with more uses of t.Y"},
		{"a.go, uses: {X: {A: 2}}", "a.go", "contract for t in a.go with any symbol"},
		{"a.go, reaches: [os]", "b.go", "contract for t in b.go with any transitive dependency"},
		{"a.go, reaches: [os]", "b.go, reaches: [net, os]", "contract for t in b.go, which may now also reach net"},
	} {
		got := ""
		for _, excess := range parsed(t, c.today).Beyond(parsed(t, c.old)) {
			got += excess.What
		}
		if got != c.want {
			t.Errorf("from %q to %q: got %q, want %q", c.old, c.today, got, c.want)
		}
	}
}

func TestAStaleEntryNamesItsContract(t *testing.T) {
	outdated := parsed(t, "a.go").Judge(nil).Outdated()
	const want = "it accepts 1 of the contract c for t in a.go, which now has 0"
	if len(outdated) != 1 || outdated[0].How != want {
		t.Errorf("got %+v, want %q", outdated, want)
	}
}

func TestAResolvedConflictAcceptsNoMoreThanItsSidesDid(t *testing.T) {
	for name, c := range map[string]struct{ ours, theirs, today, want []string }{
		"counts do not add up": {
			[]string{"a.go, count: 2, in: {A: 2}"}, []string{"a.go, count: 3, in: {A: 3}"},
			[]string{"a.go, count: 5, in: {A: 5}"}, []string{"a.go, count: 3, in: {A: 3}"},
		},
		"each side has recorded something": {
			[]string{"a.go, uses: {X: {A: 1}, Y: {A: 1}}"}, []string{"a.go, uses: {X: {A: 1}, Z: {A: 1}}"},
			[]string{"a.go, uses: {W: {A: 1}, X: {A: 1}, Y: {A: 1}, Z: {A: 1}}"}, []string{"a.go, uses: {X: {A: 1}, Y: {A: 1}, Z: {A: 1}}"},
		},
		"one side has an entry of an earlier release": {
			[]string{"a.go, count: 2"}, []string{"a.go, count: 2, in: {A: 2}"},
			[]string{"a.go, count: 3, in: {A: 2, B: 1}"}, []string{"a.go, count: 2, in: {A: 2}"},
		},
		"one side has moved what the other has added to": {
			[]string{"b.go, in: {A: 1}"}, []string{"a.go, count: 2, in: {A: 1, B: 1}"},
			[]string{"b.go, count: 3, in: {A: 1, B: 1, C: 1}"}, []string{"b.go, count: 2, in: {A: 1, B: 1}"},
		},
		"what both sides have may move": {
			[]string{"a.go, count: 2, in: {A: 1, B: 1}"}, []string{"a.go, in: {A: 1}"},
			[]string{"b.go, in: {C: 1}"}, []string{"b.go, in: {C: 1}"},
		},
		"what one side has fixed pays for nothing else": {
			[]string{"a.go, count: 2, in: {A: 1, B: 1}"}, []string{"a.go, in: {A: 1}"},
			[]string{"a.go, count: 2, in: {A: 1, C: 1}"}, []string{"a.go, in: {A: 1}"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			root := t.TempDir()
			text := entries(slices.Concat([]string{"<<<<<<< HEAD"}, c.ours, []string{"======="}, c.theirs, []string{">>>>>>> other"})...)
			if err := os.WriteFile(filepath.Join(root, FileName), []byte(strings.ReplaceAll(text, "\n", "\r\n")), 0o600); err != nil {
				t.Fatal(err)
			}
			merged, err := LoadMerged(root, someRules)
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := merged.Pruned(parsed(t, c.today...)); string(got.Bytes()) != string(parsed(t, c.want...).Bytes()) {
				t.Errorf("got\n%s", got.Bytes())
			}
		})
	}
}

func TestAnImportWithBothKindsOfEntrySurvivesTheFile(t *testing.T) {
	b := parsed(t, "a.go", "a.go, uses: {X: {A: 1}}")
	read, err := Parse(b.Bytes(), someRules)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := read.Entries()[0].Uses, []Use{{Count: 1}, {Symbol: "X", Declaration: "A", Count: 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v from\n%s", got, b.Bytes())
	}
}
