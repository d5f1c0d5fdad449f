package harness

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

var browser struct {
	sync.Mutex
	ctx  context.Context
	stop context.CancelFunc
}

// Main runs the tests, and then closes the browser that they share.
func Main(m *testing.M) {
	m.Run()
	if browser.stop != nil {
		browser.stop()
	}
}

// sharedBrowser starts the browser at its first use.
func sharedBrowser(t testing.TB) context.Context {
	t.Helper()
	browser.Lock()
	defer browser.Unlock()
	if browser.ctx != nil {
		return browser.ctx
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(findBrowser(t)),
		chromedp.WindowSize(1280, 900),
		chromedp.WSURLReadTimeout(patience),
		chromedp.DisableGPU,
		chromedp.NoSandbox, // Containers and Ubuntu's CI runners refuse it, and every page is our own.
		// Fewer processes are started, and a tab keeps its renderer from page to page.
		chromedp.Flag("in-process-gpu", true),
		chromedp.Flag("enable-features", "NetworkServiceInProcess2"),
		chromedp.Flag("disable-features", "site-per-process,Translate,RenderDocument,BackForwardCache,SpareRendererForSitePerProcess"),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
	)
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeBrowser := chromedp.NewContext(allocator)
	stop := func() {
		closeBrowser()
		release()
	}
	if err := chromedp.Do(ctx); err != nil { // The first use of a context starts it.
		stop()
		t.Fatalf("starting the browser: %v", err)
	}
	browser.ctx, browser.stop = ctx, stop
	return ctx
}

// findBrowser asks the install script, so that the two never disagree.
func findBrowser(t testing.TB) string {
	t.Helper()
	const script = "tools/browser/install-deps.sh"
	find := exec.CommandContext(t.Context(), filepath.Join(Root(t), script), "--find")
	find.Env = append(os.Environ(), "CHROME="+os.Getenv("CHROME")) // Reading it here makes it part of the test cache's key.
	found, err := find.Output()
	if err != nil {
		const reason = "no Chrome or Chromium was found; run " + script + " or set CHROME"
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s (%v)", reason, err)
		}
		t.Skip(reason)
	}
	return strings.TrimSpace(string(found))
}
