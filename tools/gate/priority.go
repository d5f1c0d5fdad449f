package main

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

// runAtLowestPriority is cmd.Run for a command that must not slow down any other, even one in a container.
//
// Linux may share the processors equally among sessions and containers, and apply a nice value only within each.
// So the command gets a session of its own, and that gets a nice value too.
func runAtLowestPriority(cmd *exec.Cmd) error {
	const lowest = 19
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	// Ctrl-C does not reach another session.
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
	if err := cmd.Start(); err != nil {
		return err
	}
	// Where a system refuses either, the command still runs as it should.
	_ = syscall.Setpriority(syscall.PRIO_PGRP, cmd.Process.Pid, lowest)
	_ = os.WriteFile(fmt.Sprintf("/proc/%d/autogroup", cmd.Process.Pid), fmt.Append(nil, lowest), 0)
	return cmd.Wait()
}
