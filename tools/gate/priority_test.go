package main

import (
	"os"
	"os/signal"
	"strings"
	"syscall"
	"testing"
)

// await runs a shell condition until it holds, and fails after a minute.
const await = "#!/bin/sh\nfor i in $(seq 600); do eval \"$1\" && exit; sleep 0.1; done; exit 1\n"

func TestAStepInTheBackgroundYieldsWhileTheOneThatIsAloneRuns(t *testing.T) {
	t.Parallel()
	yields, resumes := "test $$(nice) -ge 5", "true"
	if _, err := os.Stat("/proc/self/autogroup"); err == nil {
		yields, resumes = yields+` && grep -q "nice 19" /proc/self/autogroup`, `grep -q "nice 0" /proc/self/autogroup`
	}
	r := newRepository(t, map[string]string{"await": await, "Makefile": strings.Join([]string{
		"solo:", "\t@./await 'test -e yielded' && touch over",
		"beside:", "\t@./await '" + yields + "' && touch yielded && ./await '" + resumes + "'",
		"after:", "\t@test -e over",
		"broken:", "\t@echo the cause; exit 3\n",
	}, "\n")})
	r.gate("steps -jobs 4 -alone solo -background 'broken beside' solo broken beside after -- make", false,
		"passed  make solo", "passed  make beside", "passed  make after", "the cause", "FAILED  make broken")
}

func TestAnInterruptOrAHangUpEndsAllOfAStepInTheBackground(t *testing.T) {
	t.Parallel()
	// If these tests run under nohup, this keeps the gate from inheriting that.
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	defer signal.Stop(hangUps)
	for _, name := range []string{"INT", "HUP"} {
		// The gate is the parent of make. It is signalled by a process to which make would pass no signal on.
		r := newRepository(t, map[string]string{
			"await":    await,
			"child":    "#!/bin/sh\ntrap 'touch ended; exit' TERM\nkill -" + name + " $1\nsleep 90 & wait\n",
			"Makefile": "beside:\n\t@./child $$(ps -o ppid= -p $$PPID) & wait\nsolo:\n\t@./await 'test -e ended'\n",
		})
		r.gate("steps -jobs 2 -alone solo -background beside solo beside -- make", false, "FAILED  make beside")
		r.gate("steps solo -- make", true)
	}
}

func TestAHangUpEndsNothingUnderNohup(t *testing.T) {
	t.Parallel()
	r := newRepository(t, map[string]string{"Makefile": strings.Join([]string{
		"detached:", "\t@nohup \"$$GATE\" steps hang-up -- make",
		"hang-up:", "\t@kill -HUP $$(ps -o ppid= -p $$PPID) $$PPID $$$$\n",
	}, "\n")})
	r.gate("steps detached -- make", true, "passed  make hang-up")
}
