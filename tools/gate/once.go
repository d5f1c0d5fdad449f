package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// runOnce runs a check that writes nothing, unless its last pass had the same inputs.
func runOnce(args []string) error {
	flags := flag.NewFlagSet("gate once", flag.ExitOnError)
	unrelated := flags.String("unrelated", "", "comma-separated top-level `directories` that cannot change the verdict")
	_ = flags.Parse(args) // It exits on an error.
	if flags.NArg() == 0 {
		return errors.New("usage: gate once [-unrelated DIRECTORIES] -- COMMAND [ARG...]")
	}
	root, err := findRoot()
	if err != nil {
		return err
	}
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	record := filepath.Join(root, "bin", "passes", digestOf(append([]string{dir}, args...)...))
	before, err := digestCheckInputs(root, *unrelated)
	if err != nil {
		return err
	}
	if last, _ := os.ReadFile(record); string(last) == before { // There is none at first.
		fmt.Println("It passed before, and its inputs have not changed.")
		return nil
	}

	cmd := exec.CommandContext(context.Background(), flags.Arg(0), flags.Args()[1:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return err
	}
	if after, err := digestCheckInputs(root, *unrelated); err != nil || after != before {
		return err // It is unknown which version passed.
	}
	if err := os.MkdirAll(filepath.Dir(record), 0o755); err != nil {
		return err
	}
	return os.WriteFile(record, []byte(before), 0o600)
}

// digestCheckInputs covers the repository, the installed programs and Go's settings.
func digestCheckInputs(root, unrelated string) (string, error) {
	inputs, err := digestInputs(root, strings.Split(unrelated, ","))
	if err != nil {
		return "", err
	}
	settings, err := exec.CommandContext(context.Background(), "go", "env").Output()
	if err != nil {
		return "", fmt.Errorf("go env: %w", err)
	}
	// GOGCCFLAGS names a new temporary directory each time.
	stable := slices.DeleteFunc(strings.Split(string(settings), "\n"), func(line string) bool { return strings.HasPrefix(line, "GOGCCFLAGS=") })
	return digestOf(append(stable, inputs[relatedVariable], digestPrograms())...), nil
}
