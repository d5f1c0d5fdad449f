// Package money counts in whole cents.
package money

import (
	"fmt"

	"github.com/inward-lint/inward/services/internal/fault"
)

// Cents is an amount of money.
type Cents int64

// Max is the largest single amount. It is small enough that sums cannot
// overflow, and stay exact in a JSON reader that uses floating point.
const Max Cents = 100_000_000_00

// Check refuses an amount that is negative or above Max.
func (c Cents) Check() error {
	if c < 0 || c > Max {
		return fault.New(fault.Invalid, "an amount must be between 0.00 and %s, not %s", Max, c)
	}
	return nil
}

// String writes the amount as in "4.99".
func (c Cents) String() string {
	if c < 0 {
		return fmt.Sprintf("-%d.%02d", -(c / 100), -(c % 100))
	}
	return fmt.Sprintf("%d.%02d", c/100, c%100)
}
