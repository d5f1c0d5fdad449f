package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// run runs a program, with no shell, and shows its output only if it fails.
func run(ctx context.Context, program string, args ...string) error {
	// Killing it could leave its children to write after the undo. Ctrl-C reaches them all by itself.
	cmd := exec.CommandContext(context.WithoutCancel(ctx), program, args...)
	// A flag of the calling make, such as -i, would hide a failure.
	cmd.Env = append(os.Environ(), "MAKEFLAGS=", "MAKELEVEL=")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args, " "), err, bytes.TrimSpace(out))
	}
	return nil
}
