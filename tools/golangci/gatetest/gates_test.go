package gatetest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The programs under test, built once.
var repository, inward, golangci string

func TestMain(m *testing.M) {
	var err error
	if repository, err = filepath.Abs("../../.."); err != nil {
		log.Fatal(err)
	}
	build := exec.CommandContext(context.Background(), "make", "-C", repository, "bin/inward", "bin/golangci-lint")
	if out, err := build.CombinedOutput(); err != nil {
		log.Fatalf("%v\n%s", err, out)
	}
	inward, golangci = filepath.Join(repository, "bin", "inward"), filepath.Join(repository, "bin", "golangci-lint")
	m.Run()
}

// gate checks the tree in root, and returns each error as "file:line:column rule", sorted.
type gate func(t *testing.T, root string) []string

var gates = map[string]gate{"command": command, "go vet": vet, "golangci-lint": plugin}

func command(t *testing.T, root string) []string {
	out, failed := run(t, root, inward, "check", "--format", "json")
	var report struct {
		Findings []struct {
			Rule, Severity, File string
			Line, Column         int
		}
	}
	if err := json.Unmarshal([]byte(out), &report); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	var found []string
	for _, f := range report.Findings {
		if f.Severity == "error" {
			found = append(found, fmt.Sprintf("%s:%d:%d %s", f.File, f.Line, f.Column, f.Rule))
		}
	}
	return agreeWithExit(t, found, failed, out)
}

func vet(t *testing.T, root string) []string {
	return diagnostics(t, root, "go", "vet", "-vettool="+inward, "./...")
}

func plugin(t *testing.T, root string) []string {
	return diagnostics(t, root, golangci, "run", "--output.text.print-issued-lines=false", "./...")
}

var diagnostic = regexp.MustCompile(`(?m)^(?:\./)?(\S+\.go:\d+:\d+): (?:inward: )?([a-z -]+): `)

func diagnostics(t *testing.T, root, program string, args ...string) []string {
	out, failed := run(t, root, program, args...)
	var found []string
	for _, match := range diagnostic.FindAllStringSubmatch(out, -1) {
		found = append(found, match[1]+" "+match[2])
	}
	return agreeWithExit(t, found, failed, out)
}

func agreeWithExit(t *testing.T, found []string, failed bool, out string) []string {
	if failed != (len(found) > 0) {
		t.Fatalf("failed is %v, with %d errors:\n%s", failed, len(found), out)
	}
	slices.Sort(found)
	return found
}

// run returns what a program prints, and whether it failed.
func run(t *testing.T, dir, program string, args ...string) (string, bool) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(out), err != nil
}

func write(t *testing.T, root, name, content string) {
	t.Helper()
	name = filepath.Join(root, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(content), 0o644)); err != nil {
		t.Fatal(err)
	}
}

func lines(list []string) string {
	return "\n\t" + strings.Join(list, "\n\t")
}
