package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestACachedPassLastsUntilAnInputChanges(t *testing.T) {
	t.Parallel()
	r := newRepository(t, map[string]string{
		"docs/read.md": "a", "docs/other.md": "a", "elsewhere/file": "a", "tools/script": "#!/bin/sh\n",
		"app/pure/a_test.go":    testFile(`func TestA(*testing.T) {}`),
		"app/reads/a_test.go":   testFile(`func TestA(*testing.T) { os.ReadFile("../../docs/read.md"); os.Stat("../../docs/new.md") }`),
		"app/looksup/a_test.go": testFile(`func TestA(*testing.T) { exec.LookPath("optional") }`),
		"app/starts/a_test.go":  testFile(`func TestA(*testing.T) { exec.Command("../../tools/script").Run() }`),
	})
	ran := regexp.MustCompile(`(?m)^ok  \tapp/(\w+)\t\d`)
	expect := func(when, key string, want ...string) {
		t.Helper()
		var got []string
		out := r.gate("test -unrelated elsewhere -key "+key+" -- -vet=off ./app/...", true)
		for _, match := range ran.FindAllStringSubmatch(out, -1) {
			got = append(got, match[1])
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%s, %v ran, want %v:\n%s", when, got, want, out)
		}
	}
	expect("at first", "one", "looksup", "pure", "reads", "starts")
	r.write("elsewhere/file", "b")
	expect("after an edit in an unrelated directory", "one")
	r.write("docs/other.md", "b")
	expect("after an edit that only a program could have read", "one", "starts")
	r.write("docs/read.md", "b")
	expect("after an edit to a file that a test read", "one", "reads", "starts")
	r.write("docs/new.md", "a")
	r.write("bin/optional", "#!/bin/sh\n")
	expect("after a file and a program that tests looked for appeared", "one", "looksup", "reads", "starts")
	expect("with another key", "two", "looksup", "pure", "reads", "starts")
}

func TestAPassIsNotCachedIfItsInputChangedMeanwhile(t *testing.T) {
	t.Parallel()
	r := newRepository(t, map[string]string{
		"app/a_test.go": testFile(`func TestA(*testing.T) { os.WriteFile("../page.md", []byte("edited"), 0o644) }`),
	})
	for range 2 {
		r.write("page.md", "original")
		if out := r.gate("test -- -vet=off ./app", true); strings.Contains(out, "cached") {
			t.Errorf("the pass was cached for a page that the test did not see:\n%s", out)
		}
	}
}

func TestHiddenInputs(t *testing.T) {
	t.Parallel()
	r := newRepository(t, map[string]string{
		"app/plain/a_test.go": testFile(""),
		"app/main/a_test.go":  testFile("func TestMain(m *testing.M) { m.Run() }"),
	})
	outside := newRepository(t, map[string]string{"go": "#!/bin/sh\n", "git": "#!/bin/sh\n"})
	everything := []string{programsVariable, relatedVariable}
	for name, tt := range map[string]struct {
		dir, log string
		want     []string
	}{
		"a file of the module":        {"plain", "open ../go.mod\n", nil},
		"a similarly named directory": {"plain", "open ../../app2/x\n", []string{variableOf("app2/x")}},
		"a file deep in the tree":     {"plain", "open ../../docs/a/b/c\n", []string{variableOf("docs/a")}},
		"a program's directory":       {"plain", "stat " + r.root + "\n", []string{variableOf(".")}},
		"a path after chdir":          {"plain", "chdir " + r.root + "/docs\nopen ../README.md\n", []string{variableOf("README.md"), variableOf("docs")}},
		"the go command":              {"plain", "open " + outside.root + "/go\n", everything},
		"another program":             {"plain", "open " + outside.root + "/git\n", nil},
		"TestMain":                    {"main", "", everything},
	} {
		if got := hiddenInputs(tt.log, r.root, r.root+"/app/"+tt.dir); !slices.Equal(got, tt.want) {
			t.Errorf("%s: got %v, want %v", name, got, tt.want)
		}
	}
}

func TestShortenedLogKeepsAllThatGoTestRechecks(t *testing.T) {
	t.Parallel()
	r, outside := newRepository(t, map[string]string{"app/data": "a"}), t.TempDir()
	if err := os.Symlink(r.root+"/app/data", outside+"/link"); err != nil {
		t.Fatal(err)
	}
	var log, want string
	for _, line := range []struct {
		text string
		kept bool
	}{
		{"# test log", true},
		{"getenv HOME", true},
		{"getenv HOME", false},
		{"open data", true},
		{"open " + r.root + "/app/data", false},
		{"stat data", true},
		{"stat missing", true},
		{"open ../go.work", false},
		{"chdir " + outside, true},
		{"open data", false},
		{"open link", true},
	} {
		if log += line.text + "\n"; line.kept {
			want += line.text + "\n"
		}
	}
	if got := shortened(log, r.root+"/app"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
