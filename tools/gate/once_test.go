package main

import (
	"strings"
	"testing"
)

func TestACheckIsRepeatedUnlessItPassedOnTheSameInputs(t *testing.T) {
	t.Parallel()
	r := newRepository(t, map[string]string{"verdict": "0", "elsewhere/file": "a", "check": "#!/bin/sh\necho checking; exit $(cat verdict)\n"})
	expect := func(when, args string, runs, passes bool) {
		t.Helper()
		if out := r.gate("once -unrelated elsewhere -- ./check "+args, passes); strings.Contains(out, "checking") != runs {
			t.Errorf("%s, want it to run: %t; it printed:\n%s", when, runs, out)
		}
	}
	expect("at first", "", true, true)
	r.write("elsewhere/file", "b")
	expect("after an edit in an unrelated directory", "", false, true)
	expect("with other arguments", "more", true, true)
	r.write("bin/program", "#!/bin/sh\n")
	expect("after a program was installed", "", true, true)
	r.env = append(r.env, "GOFLAGS=-tags=other")
	expect("with other settings of Go", "", true, true)
	r.write("verdict", "1")
	expect("after an edit", "", true, false)
	expect("after a failure", "", true, false)
}

func TestAPassOfACheckIsNotKeptIfItsInputChangedMeanwhile(t *testing.T) {
	t.Parallel()
	r := newRepository(t, map[string]string{"check": "#!/bin/sh\necho checking; echo edited >page.md\n"})
	for range 2 {
		r.write("page.md", "original")
		r.gate("once -- ./check", true, "checking")
	}
}
