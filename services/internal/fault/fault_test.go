package fault_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/inward-lint/inward/services/internal/fault"
)

func TestKindSurvivesWrapping(t *testing.T) {
	cause := errors.New("connection refused")
	err := fmt.Errorf("load order: %w", fault.Wrap(fault.Unavailable, cause, "the database is down"))
	if !fault.Is(err, fault.Unavailable) || !errors.Is(err, cause) {
		t.Errorf("%v lost its kind or its cause", err)
	}
}

func TestOnlyDeliberateErrorsAreRefusals(t *testing.T) {
	for err, want := range map[error]bool{
		nil:                                  false,
		errors.New("boom"):                   false,
		fault.New(fault.Unavailable, "down"): false,
		fault.New(fault.BrokenRule, "no"):    true,
	} {
		if got := fault.IsRefusal(err); got != want {
			t.Errorf("IsRefusal(%v) = %t, want %t", err, got, want)
		}
	}
}
