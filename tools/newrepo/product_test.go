package main

import (
	"bufio"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/gofrs/flock"
)

// outside returns an empty directory outside the checkout. It is always the same, because Go's build cache goes by path.
func outside(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(os.TempDir(), fmt.Sprint("inward-new-repo-test-", os.Getuid()))
	lock := flock.New(dir + ".lock")
	must(t, lock.Lock())
	t.Cleanup(func() {
		must(t, os.RemoveAll(dir))
		must(t, lock.Unlock())
	})
	must(t, os.RemoveAll(dir))
	must(t, os.Mkdir(dir, 0o700))
	return dir
}

func newProduct(t *testing.T, dir string) folder {
	t.Helper()
	checkout.mustRun(t, "make", "new-repo", "MODULE="+productModule, "DIR="+dir)
	return folder(dir)
}

func TestNewProductPassesItsGateWithTwoNewServices(t *testing.T) {
	store := newProduct(t, filepath.Join(outside(t), "ann's store; v2")) // A shell would stumble over this name.

	t.Run("it records its commit", func(t *testing.T) {
		commit := strings.TrimSpace(checkout.mustRun(t, "git", "rev-parse", "HEAD"))
		if !strings.Contains(store.read(t, "README.md"), commit) {
			t.Errorf("the README does not have %s", commit)
		}
	})
	t.Run("no path names this repository's services", func(t *testing.T) {
		if found, _ := store.run(t, "git", "grep", "-E", ourModule+"/(services|tools)"); found != "" { // It fails if it finds none.
			t.Error(found)
		}
	})
	t.Run("its page on production is not about the store", func(t *testing.T) {
		if found, _ := store.run(t, "git", "grep", "-iwE", "catalog|orders?|stock", "docs/production.md"); found != "" {
			t.Error(found)
		}
	})
	t.Run("its docs hold before anything is added", func(t *testing.T) { store.mustRun(t, "make", "lint-docs") })

	t.Run("make run serves the demo", store.servesTheDemo)

	store.mustRun(t, "make", "new-service", "NAME=reviews")
	store.mustRun(t, "make", "new-service", "NAME=alerts", "CONSUMES=reviews")
	printed := store.mustRun(t, "make", "lint", "test")
	if want := "ok  \t" + productModule + "/services/alerts\t"; !strings.Contains(printed, want) {
		t.Errorf("the consumer's tests did not run:\n%s", printed)
	}

	const planted = "services/reviews/internal/domain/entity/planted.go"
	t.Run("an import in an entity is refused", func(t *testing.T) {
		store.write(t, planted, "package entity\n\nimport _ \"database/sql\"\n")
		store.mustFail(t, planted+":3:", "make", "lint-arch")
	})
	t.Run("a public field in an entity is refused", func(t *testing.T) {
		store.write(t, planted, "package entity\n\ntype Rating struct{ Stars int }\n\nfunc (r *Rating) Raise() { r.Stars++ }\n")
		store.mustFail(t, "entities-keep-their-fields", "make", "lint-arch")
	})
}

func (f folder) servesTheDemo(t *testing.T) {
	cmd := f.command(t, "make", "run", "ADDR=127.0.0.1:0")
	cmd.Stderr = t.Output()
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	defer func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // make passes it on.
		_ = cmd.Wait()
	}()
	lines := bufio.NewScanner(out)
	for lines.Scan() {
		url, greeted := strings.CutPrefix(lines.Text(), "The shop is at ")
		if !greeted {
			continue
		}
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url+"/api/users/me", nil)
		must(t, err)
		response, err := http.DefaultClient.Do(request)
		must(t, err)
		must(t, response.Body.Close())
		if response.StatusCode != http.StatusUnauthorized {
			t.Errorf("a visitor with no token got %s, want 401", response.Status)
		}
		return
	}
	t.Error("it ended with no greeting")
}

func TestLaterChangesAreTakenAsTheManualSays(t *testing.T) {
	parent := outside(t)
	store, next := newProduct(t, filepath.Join(parent, "store")), newProduct(t, filepath.Join(parent, "next"))
	commit := []string{"git", "-c", "user.name=test", "-c", "user.email=", "commit", "--no-gpg-sign", "--all", "--message", "Edit"}
	makefile := store.read(t, "Makefile")
	store.write(t, "Makefile", "# ours\n"+makefile)
	store.mustRun(t, commit...)
	next.write(t, "Makefile", makefile+"# theirs\n")
	next.mustRun(t, commit...)

	script := regexp.MustCompile("(?s)```sh\n(git fetch .*?)```").FindStringSubmatch(checkout.read(t, "docs/new-repo.md"))
	if script == nil {
		t.Fatal("the manual has no such commands")
	}
	store.mustRun(t, "sh", "-ec", script[1])

	if got := store.read(t, "Makefile"); got != "# ours\n"+makefile+"# theirs\n" {
		t.Errorf("the Makefile lacks one of the two changes:\n%s", got)
	}
}
