package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

func collectorPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestOnlyTheFirstCollectionIsPutOff(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	t.Setenv("GOMEMLIMIT", "")
	t.Setenv("GOGC", "100")
	if tuneHeap(); collectorPercent() != 100 {
		t.Fatalf("the user's GOGC became %d", collectorPercent())
	}
	t.Setenv("GOGC", "")
	if tuneHeap(); collectorPercent() <= 100 {
		t.Fatalf("GOGC is %d before the first collection", collectorPercent())
	}
	runtime.GC()
	for deadline := time.Now().Add(time.Minute); collectorPercent() != 100; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("GOGC is still %d after it", collectorPercent())
		}
	}
}
