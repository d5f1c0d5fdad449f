package harness

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Open loads an address and waits for the page.
func (p *Page) Open(address string) {
	p.t.Helper()
	Run(p, "opening "+address, chromedp.Navigate(address))
}

// OpenFile loads a file, given by its absolute path.
func (p *Page) OpenFile(name string) {
	p.t.Helper()
	p.Open((&url.URL{Scheme: "file", Path: filepath.ToSlash(name)}).String())
}

// Click waits for the first match of a CSS selector to show, and clicks its middle with the mouse.
func (p *Page) Click(selector string) {
	p.t.Helper()
	Run(p, "clicking "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// Follow clicks a link or button that loads a page, waits for that page, and returns its HTTP status.
func (p *Page) Follow(selector string) int {
	p.t.Helper()
	return Run(p, "following "+selector, func(ctx context.Context, _ *chromedp.Target) (int, error) {
		response, err := chromedp.RunResponse(ctx, chromedp.Click(chromedp.CSS(selector)))
		if err != nil {
			return 0, err
		}
		return int(response.Status), nil
	})
}

// Type moves the focus to an element and presses keys. What a field holds stays there.
func (p *Page) Type(selector, keys string) {
	p.t.Helper()
	Run(p, "typing into "+selector, chromedp.Steps(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys)))
}

// Fill replaces what a field holds.
func (p *Page) Fill(selector, text string) {
	p.t.Helper()
	quoted, _ := json.Marshal(selector) // A string always has a JSON form.
	Eval[string](p, fmt.Sprintf(`document.querySelector(%s).value = ""`, quoted))
	p.Type(selector, text)
}

// Press presses keys wherever the focus is. Package chromedp/kb names the special ones.
func (p *Page) Press(keys string) {
	p.t.Helper()
	Run(p, "pressing keys", chromedp.KeyEvent(keys))
}

// WaitFor waits until a match of a CSS selector shows.
func (p *Page) WaitFor(selector string) {
	p.t.Helper()
	Run(p, "waiting for "+selector, chromedp.WaitVisible(chromedp.CSS(selector)))
}

// Text waits for the first match of a CSS selector, and returns its text as it is shown.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return Run(p, "reading "+selector, chromedp.Text(chromedp.CSS(selector)))
}

// Texts returns the text of every match of a CSS selector that shows now.
func (p *Page) Texts(selector string) []string {
	p.t.Helper()
	quoted, _ := json.Marshal(selector) // A string always has a JSON form.
	return Eval[[]string](p, fmt.Sprintf(
		`[...document.querySelectorAll(%s)].filter(e => e.checkVisibility()).map(e => e.innerText ?? e.textContent)`, quoted))
}

// Eval returns the value of a JavaScript expression.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return Run(p, "evaluating "+expression, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Resize sets the size of the window, in CSS pixels.
func (p *Page) Resize(width, height int64) {
	p.t.Helper()
	Run(p, "resizing", chromedp.EmulateViewport(width, height))
}

// Prefer sets the colour scheme that the user prefers: "light" or "dark".
func (p *Page) Prefer(scheme string) {
	p.t.Helper()
	Run(p, "preferring "+scheme, func(ctx context.Context, target *chromedp.Target) (cdp.Empty, error) {
		return cdp.Call(ctx, target, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
	})
}

// Screenshot writes the window to NAME.png in the folder $SCREENSHOTS. Without that variable it does nothing.
func (p *Page) Screenshot(name string) {
	p.t.Helper()
	dir := os.Getenv("SCREENSHOTS")
	if dir == "" {
		return
	}
	png := Run(p, "taking a screenshot", chromedp.CaptureScreenshot())
	if err := os.WriteFile(filepath.Join(dir, name+".png"), png, 0o644); err != nil {
		p.t.Fatal(err)
	}
}
