package storefront

import "testing"

func TestAPriceIsReadExactlyOrRefused(t *testing.T) {
	for _, c := range []struct{ text, want string }{{"4.99", "4.99"}, {" 43 ", "43.00"}, {"0.1", "0.10"}, {".29", "0.29"}, {"0", "0.00"}} {
		if got, err := parsePrice(c.text); err != nil || got.String() != c.want {
			t.Errorf("%q: got %v, %v; want %s", c.text, got, err, c.want)
		}
	}
	for _, text := range []string{"", ".", "4,99", "4.999", "-1", "1e3", "1 000", "$5", "92233720368547758.08", "90000000000000000"} {
		if got, err := parsePrice(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}
