//go:build system

package systemtest

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"text/tabwriter"
)

// report is a benchmark's table. Each benchmark sets its own amount of work, so run them with -benchtime 1x.
type report struct {
	table  *tabwriter.Writer
	missed []string
}

// newReport comes before the containers, so that they are gone when a missed goal fails the benchmark, and their
// logs do not bury the table.
func newReport(b *testing.B, headings ...string) *report {
	r := &report{table: tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)}
	r.row("\n%s", strings.Join(headings, "\t"))
	b.ReportMetric(0, "ns/op")
	b.Cleanup(func() {
		if err := r.table.Flush(); err != nil {
			b.Error(err)
		}
		for _, goal := range r.missed {
			b.Error("missed the goal for", goal)
		}
	})
	return r
}

func (r *report) row(format string, args ...any) {
	_, _ = fmt.Fprintf(r.table, format+"\n", args...) // Flush reports an error
}

func (r *report) verdict(goal string, met bool) string {
	if met {
		return "met"
	}
	r.missed = append(r.missed, goal)
	return "MISSED"
}

// percentile is by nearest rank.
func percentile[T ~int64 | ~float64](values []T, percent int) T {
	return slices.Sorted(slices.Values(values))[(len(values)*percent+99)/100-1]
}
