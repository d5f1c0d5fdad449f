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
	// background is for a step that no delay can fail. It runs at the lowest priority, and holds up no other.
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
	alone := flags.String("alone", "", "a `target` that shares the machine with no other step, except one in the background")
	background := flags.String("background", "", "a `target` that takes only the processor time that the others leave")
	progress := flags.Duration("progress", 30*time.Second, "how often to say what is still running")
	_ = flags.Parse(args) // It exits on an error.
	split := slices.Index(flags.Args(), "--")
	if split < 1 || split == flags.NArg()-1 || *jobs < 1 || *progress <= 0 {
		return errors.New("usage: gate steps [-jobs N] [-alone TARGET] [-background TARGET] [-progress DURATION] TARGET... -- MAKE [FLAG...]")
	}
	dir, err := os.MkdirTemp("", "gate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()

	var steps []*step
	for i, target := range flags.Args()[:split] {
		files := filepath.Join(dir, strconv.Itoa(i))
		steps = append(steps, &step{target: target, files: files, alone: target == *alone, background: target == *background})
	}
	schedule(steps, flags.Args()[split+1:], *jobs, *progress)
	return summarize(steps)
}

// schedule starts the steps in order and waits for them. A failure does not stop the others, but an interrupt does.
func schedule(waiting []*step, command []string, jobs int, progress time.Duration) {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ticker := time.NewTicker(progress)
	defer ticker.Stop()
	finished := make(chan *step)
	var running []*step
	for {
		for ; len(waiting) > 0 && waiting[0].fitsBeside(running, jobs) && interrupted.Err() == nil; waiting = waiting[1:] {
			s := waiting[0]
			s.started, running = time.Now(), append(running, s)
			fmt.Println("Starting make", s.target)
			go func() {
				s.err = s.run(interrupted, command)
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
			fmt.Printf("\n=== make %s: %s in %s\n%s", s.target, s.outcome(), s.took.Round(time.Second), s.output())
		case <-ticker.C:
			for _, s := range running {
				fmt.Printf("Still running after %s: make %s. %s\n", time.Since(s.started).Round(time.Second), s.target, lastLine(s.output()))
			}
		}
	}
}

func (s *step) fitsBeside(running []*step, jobs int) bool {
	rivals := slices.DeleteFunc(slices.Clone(running), func(other *step) bool { return other.background })
	return s.background || len(rivals) == 0 || len(rivals) < jobs && !s.alone && !rivals[0].alone
}

func (s *step) run(ctx context.Context, command []string) error {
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
	run := (*exec.Cmd).Run
	if s.background {
		run = runAtLowestPriority
	}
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
