package main

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// observe runs a test binary for go test -exec.
//
// A test binary logs the files and variables that it reads, and go test caches a pass for as long as those stay
// the same. But go test ignores files outside the module, and all that other programs read. observe adds
// them to the log, as the variables of [digestInputs]. If a later go test looks for the log elsewhere, nothing is cached.
func observe(args []string) error {
	if len(args) < 4 {
		return errors.New("usage: gate observe ROOT UNRELATED KEY BINARY [FLAG...]")
	}
	root, unrelated, binary := args[0], strings.Split(args[1], ","), args[3]
	raw := binary + ".log"
	if err := runBinary(binary, append([]string{"-test.testlogfile=" + raw}, args[4:]...)); err != nil {
		return err
	}
	log, err := os.ReadFile(raw)
	if errors.Is(err, os.ErrNotExist) {
		return nil // TestMain ran no test.
	}
	dir, wdErr := os.Getwd()
	if err := errors.Join(err, wdErr); err != nil {
		return err
	}
	variables := hiddenInputs(string(log), root, dir)
	if len(variables) > 0 && editedMeanwhile(variables, root, unrelated) {
		return nil // It is unknown which version passed, so the pass is not cached.
	}
	log = []byte(shortened(string(log), dir))
	for _, name := range variables {
		log = append(log, "getenv "+name+"\n"...)
	}
	return os.WriteFile(filepath.Join(filepath.Dir(binary), "testlog.txt"), log, 0o600)
}

func editedMeanwhile(variables []string, root string, unrelated []string) bool {
	now, err := digestInputs(root, unrelated)
	return err != nil || slices.ContainsFunc(variables, func(name string) bool {
		return name != programsVariable && now[name] != os.Getenv(name)
	})
}

func runBinary(binary string, args []string) error {
	// go test sends SIGQUIT to a test that hangs, to get its stacks.
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGQUIT)
	defer stop()
	cmd := exec.CommandContext(ctx, binary, args...)
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGQUIT) }
	cmd.Env = withoutOwnVariables(os.Environ())
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// hiddenInputs returns the variables for what the tests in dir depend on, and go test does not see.
func hiddenInputs(log, root, dir string) []string {
	variables := map[string]bool{}
	module, opaque := moduleOf(dir), hasTestMain(dir)
	for _, a := range accesses(log, dir) {
		if a == (access{"getenv", "PATH"}) {
			variables[programsVariable] = true
		}
		if !a.isOfFile() {
			continue
		}
		fromRoot, inRepository := below(root, a.name)
		// Starting a program is logged as opening it.
		if a.operation == "open" && (inRepository || slices.Contains([]string{"go", "make"}, filepath.Base(a.name))) && isProgram(a.name) {
			opaque = true
		}
		if _, inModule := below(module, a.name); inRepository && !inModule {
			variables[variableOf(fromRoot)] = true
		}
	}
	if opaque {
		variables[relatedVariable], variables[programsVariable] = true, true
	}
	return slices.Sorted(maps.Keys(variables))
}

// hasTestMain matters because what TestMain does before the tests start is not logged.
func hasTestMain(dir string) bool {
	entries, err := os.ReadDir(dir)
	return err != nil || slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		if !strings.HasSuffix(entry.Name(), "_test.go") {
			return false
		}
		source, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		return err != nil || bytes.Contains(source, []byte("\nfunc TestMain("))
	})
}

func moduleOf(dir string) string {
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}

func below(dir, name string) (relative string, ok bool) {
	relative, err := filepath.Rel(dir, name)
	return filepath.ToSlash(relative), err == nil && filepath.IsLocal(relative)
}

func isProgram(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular() && info.Mode()&0o111 != 0
}
