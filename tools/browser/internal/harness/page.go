package harness

import (
	"context"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience bounds each step. It is long, so that a busy machine fails no test.
const patience = 90 * time.Second

// Page is a tab of the browser. A step that fails ends the test.
type Page struct {
	t   testing.TB
	ctx context.Context

	mu       sync.Mutex
	requests []string
}

// NewPage opens a tab with no cookies or storage, which lasts as long as the test and can reach only files and loopback.
// An uncaught exception in a page fails the test. Without a browser the test is skipped, or, with
// CI=true, fails: so call this first.
func NewPage(t testing.TB) *Page {
	t.Helper()
	return openTab(sharedBrowser(t), t, chromedp.WithNewBrowserContext())
}

// NewTab opens another tab, which shares this one's cookies.
func (p *Page) NewTab() *Page {
	p.t.Helper()
	return openTab(p.ctx, p.t)
}

func openTab(beside context.Context, t testing.TB, options ...chromedp.ContextOption) *Page {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(beside, options...)
	t.Cleanup(closeTab)
	p := &Page{t: t, ctx: ctx}
	if err := chromedp.Listen(ctx, p.observe); err != nil {
		t.Fatalf("opening a tab: %v", err)
	}
	return p
}

// Show switches to this tab.
func (p *Page) Show() {
	p.t.Helper()
	Run(p, "switching tabs", func(ctx context.Context, target *chromedp.Target) (cdp.Empty, error) {
		return cdp.Call(ctx, target, page.BringToFront, cdp.Empty{})
	})
}

func (p *Page) observe(event any) {
	switch event := event.(type) {
	case *network.EventRequestWillBeSent:
		p.mu.Lock()
		defer p.mu.Unlock()
		p.requests = append(p.requests, event.Request.URL)
	case *runtime.EventExceptionThrown:
		p.t.Errorf("the page threw: %v", &chromedp.ExceptionError{ExceptionDetails: event.ExceptionDetails})
	}
}

// Requests returns the address of everything that the tab has asked for so far.
func (p *Page) Requests() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.requests)
}

// Run runs any chromedp action. what names it if it fails.
func Run[T any](p *Page, what string, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("%s: %v", what, err)
	}
	return value
}
