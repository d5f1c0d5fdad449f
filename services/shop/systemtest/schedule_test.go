//go:build system

package systemtest

import (
	"sync"
	"testing"
	"time"
)

// The test under faults is the longest, and cannot keep the processors busy by itself. So the short tests
// run beside its end, and do not slow its start. No test depends on this order.
var early sync.RWMutex

// runEarly is t.Parallel for a test that the short ones wait for.
func runEarly(t *testing.T) {
	t.Parallel()
	early.RLock()
	t.Cleanup(early.RUnlock)
}

// runLate is t.Parallel for a short test.
func runLate(t *testing.T) {
	t.Parallel()
	time.Sleep(time.Second) // Parallel tests resume in no particular order.
	early.Lock()
	defer early.Unlock()
}
