package browser_test

import (
	"bufio"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/inward-lint/inward/tools/browser/internal/harness"
)

// storefront is a fresh demo shop, open in a browser.
type storefront struct {
	*harness.Page
	t   *testing.T
	url string
}

func openStorefront(t *testing.T) storefront {
	t.Helper()
	s := storefront{Page: harness.NewPage(t), t: t}
	shop := exec.CommandContext(t.Context(), harness.Build(t, "services/shop", "./cmd/shop"),
		"--demo", "--addr", "127.0.0.1:0", "--data", t.TempDir())
	var log strings.Builder
	shop.Stderr = &log
	out, err := shop.StdoutPipe()
	if err == nil {
		err = shop.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = shop.Wait() // The test's context has killed it.
		if t.Failed() {
			t.Log(&log)
		}
	})
	if _, err := fmt.Fscanf(bufio.NewReader(out), "The shop is at %s", &s.url); err != nil {
		t.Fatalf("the shop did not greet: %v", err)
	}
	s.Resize(1200, 640)
	s.Prefer("light")
	s.Open(s.url)
	return s
}

// press follows a link or a button, and expects the status of the page that it ends on.
func (s storefront) press(selector string, status int) {
	s.t.Helper()
	if got := s.Follow(selector); got != status {
		s.t.Fatalf("%s led to status %d, want %d:\n%s", selector, got, status, s.Text("main"))
	}
}

// submit fills in the page's form, given as pairs of a field's name and its text.
func (s storefront) submit(status int, fields ...string) {
	s.t.Helper()
	for field := range slices.Chunk(fields, 2) {
		s.Fill(fmt.Sprintf(`.fields [name=%q]`, field[0]), field[1])
	}
	s.press(".fields button", status)
}

func (s storefront) signInAsAdministrator() {
	s.t.Helper()
	s.Open(s.url + "/sign-in")
	s.submit(200, "email", "admin@example.com", "password", "demo-password")
}

func (s storefront) want(selector string, texts ...string) {
	s.t.Helper()
	if got := s.Texts(selector); !slices.Equal(got, texts) {
		s.t.Errorf("%s shows %q, want %q", selector, got, texts)
	}
}

func (s storefront) wantPart(selector, part string) {
	s.t.Helper()
	if got := s.Text(selector); !strings.Contains(got, part) {
		s.t.Errorf("%s shows %q, want %q in it", selector, got, part)
	}
}

func spoken(label string) string { return fmt.Sprintf(`[aria-label=%q]`, label) }
