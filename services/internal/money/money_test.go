package money_test

import (
	"math"
	"testing"

	"github.com/inward-lint/inward/services/internal/money"
)

func TestAmountsPrintWithTwoDecimalsAndStayInRange(t *testing.T) {
	for _, tt := range []struct {
		amount money.Cents
		text   string
		valid  bool
	}{
		{0, "0.00", true},
		{405, "4.05", true},
		{money.Max, "100000000.00", true},
		{money.Max + 1, "100000000.01", false},
		{-1, "-0.01", false},
		{math.MinInt64, "-92233720368547758.08", false},
	} {
		if text, err := tt.amount.String(), tt.amount.Check(); text != tt.text || (err == nil) != tt.valid {
			t.Errorf("%d cents: got %q and %v, want %q, valid %t", tt.amount, text, err, tt.text, tt.valid)
		}
	}
}
