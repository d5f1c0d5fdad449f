package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// step is one make target. Its output goes to a file, so that steps that run together do not mix their lines.
type step struct {
	target string
	files  string // the path of its log and its tally, without the extension
	alone  bool
	// background is for a step that has no deadlines. It may start beside the one that is alone, and yields to that.
	background bool

	started time.Time
	took    time.Duration
	err     error
	tally   tally
}

func runSteps(args []string) error {
	flags := flag.NewFlagSet("gate steps", flag.ExitOnError)
	// Steps spend part of their time waiting, so one more than there are cores keeps the cores busy.
	jobs := flags.Int("jobs", runtime.GOMAXPROCS(0)+1, "how many steps run at once")
	alone := flags.String("alone", "", "a `target` that shares the machine with no other step, except those in the background")
	background := flags.String("background", "", "space-separated `targets` that may use the processor time which the one that is alone leaves")
	progress := flags.Duration("progress", 30*time.Second, "how often to say what is still running")
	_ = flags.Parse(args) // It exits on an error.
	split := slices.Index(flags.Args(), "--")
	if split < 1 || split == flags.NArg()-1 || *jobs < 1 || *progress <= 0 {
		return errors.New("usage: gate steps [-jobs N] [-alone TARGET] [-background TARGETS] [-progress DURATION] TARGET... -- MAKE [FLAG...]")
	}
	dir, err := os.MkdirTemp("", "gate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()

	var steps []*step
	for i, target := range flags.Args()[:split] {
		steps = append(steps, &step{
			target: target, files: filepath.Join(dir, strconv.Itoa(i)),
			alone: target == *alone, background: slices.Contains(strings.Fields(*background), target),
		})
	}
	schedule(steps, flags.Args()[split+1:], *jobs, *progress)
	return summarize(steps)
}

// schedule starts the steps in order and waits for them. A failure does not stop the others, but an interrupt does.
func schedule(waiting []*step, command []string, jobs int, progress time.Duration) {
	interrupted, stop := signal.NotifyContext(context.Background(), endingSignals()...)
	defer stop()
	ticker := time.NewTicker(progress)
	defer ticker.Stop()
	yielding, stopYielding := context.WithCancel(context.Background())
	defer stopYielding()
	finished := make(chan *step)
	var running []*step
	for {
		for ; len(waiting) > 0 && waiting[0].fitsBeside(running, jobs) && interrupted.Err() == nil; waiting = waiting[1:] {
			s, run := waiting[0], (*exec.Cmd).Run
			if slices.ContainsFunc(running, isAlone) {
				run = func(cmd *exec.Cmd) error { return runYielding(yielding, cmd) }
			}
			s.started, running = time.Now(), append(running, s)
			fmt.Println("Starting make", s.target)
			go func() {
				s.err = s.run(interrupted, command, run)
				s.took = time.Since(s.started)
				finished <- s
			}()
		}
		if len(running) == 0 {
			return
		}
		select {
		case s := <-finished:
			running = slices.DeleteFunc(running, func(other *step) bool { return other == s })
			if s.alone {
				stopYielding()
			}
			fmt.Printf("\n=== make %s: %s in %s\n%s", s.target, s.outcome(), s.took.Round(time.Second), s.output())
		case <-ticker.C:
			for _, s := range running {
				fmt.Printf("Still running after %s: make %s. %s\n", time.Since(s.started).Round(time.Second), s.target, lastLine(s.output()))
			}
		}
	}
}

// endingSignals leaves out a hang-up that nohup has the gate ignore, since listening for it would undo that.
func endingSignals() []os.Signal {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signals
}

func (s *step) fitsBeside(running []*step, jobs int) bool {
	return len(running) < jobs && (len(running) == 0 || !s.alone) && (s.background || !slices.ContainsFunc(running, isAlone))
}

func isAlone(s *step) bool { return s.alone }

func (s *step) run(ctx context.Context, command []string, run func(*exec.Cmd) error) error {
	log, err := os.Create(s.files + ".log")
	if err != nil {
		return err
	}
	defer func() { _ = log.Close() }()
	if err := os.WriteFile(s.files+".tally", nil, 0o600); err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, command[0], slices.Concat(command[1:], []string{s.target})...)
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) } // make passes it on.
	cmd.Env = append(os.Environ(), tallyVariable+"="+s.files+".tally")
	cmd.Stdout, cmd.Stderr = log, log
	failure := run(cmd)
	s.tally, err = readTallies(s.files + ".tally")
	return errors.Join(failure, err)
}

func (s *step) output() string {
	content, _ := os.ReadFile(s.files + ".log") // A step that has only just started has none.
	return string(content)
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}
