package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"
)

const (
	// processNice is mild, because only root could undo it, and a busy machine would starve a very nice process.
	processNice = 5
	sessionNice = 19
)

// runYielding is cmd.Run for a command that leaves the processors to others, even to those in containers, until yielding ends.
//
// Linux may share the processors equally among sessions and containers, and apply a process's nice value only within
// each. So the command gets a session of its own, which has a nice value too.
func runYielding(yielding context.Context, cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	// Ctrl-C does not reach another session.
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
	if err := cmd.Start(); err != nil {
		return err
	}
	// Where a system refuses these, the command still runs as it should.
	_ = syscall.Setpriority(syscall.PRIO_PGRP, cmd.Process.Pid, processNice)
	setSessionNice(cmd.Process.Pid, sessionNice)
	defer context.AfterFunc(yielding, func() { setSessionNice(cmd.Process.Pid, 0) })()
	return cmd.Wait()
}

func setSessionNice(pid, nice int) {
	// Linux accepts one such change in 100 ms, except from root.
	for errors.Is(os.WriteFile(fmt.Sprintf("/proc/%d/autogroup", pid), fmt.Append(nil, nice), 0), syscall.EAGAIN) {
		time.Sleep(100 * time.Millisecond)
	}
}
