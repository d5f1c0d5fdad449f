// Gate does for the Makefile what make and go test cannot do themselves.
//
//	gate steps TARGET... -- MAKE...    runs make targets side by side, and ends with what ran and what did not
//	gate test [OPTION...] -- ARG...    runs go test, with a cache that also sees files outside the module
//	gate once [OPTION...] -- CMD...    runs a check, unless it has passed on the same inputs
//	gate skip WHAT WHY                 records something that this machine cannot run; with CI=true it fails
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
)

var commands = map[string]func(args []string) error{
	"steps":   runSteps,
	"test":    runTests,
	"once":    runOnce,
	"skip":    recordSkip,
	"observe": observe,
}

// errReported ends a command that has printed why it fails.
var errReported = errors.New("failed")

func main() {
	if len(os.Args) < 2 || commands[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: gate steps|test|once|skip ARG...")
		os.Exit(2)
	}
	err := commands[os.Args[1]](os.Args[2:])
	if err == nil {
		return
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() > 0 {
		os.Exit(exit.ExitCode())
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(os.Stderr, "gate:", err)
	}
	os.Exit(1)
}
