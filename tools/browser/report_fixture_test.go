package browser_test

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"golang.org/x/tools/txtar"

	"github.com/inward-lint/inward/tools/browser/internal/harness"
)

// report is the page that "inward graph --format html" wrote, open in a browser.
type report struct {
	*harness.Page
	t *testing.T
}

// openReport draws the tree in a folder, and expects the command to end with an exit code.
func openReport(t *testing.T, dir string, exitCode int) report {
	t.Helper()
	page := harness.NewPage(t)
	graph := exec.CommandContext(t.Context(), harness.Build(t, "linters", "./cmd/inward"), "graph", "--format", "html")
	var stderr strings.Builder
	graph.Dir, graph.Stderr = dir, &stderr
	html, err := graph.Output()
	if graph.ProcessState.ExitCode() != exitCode {
		t.Fatalf("inward graph: %v, want exit code %d\n%s", err, exitCode, &stderr)
	}
	name := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(name, html, 0o644); err != nil {
		t.Fatal(err)
	}
	page.OpenFile(name)
	page.WaitFor("#details h2")
	return report{page, t}
}

var (
	//go:embed testdata/shop.txtar
	shopTree string
	//go:embed testdata/odd-names.txtar
	oddNamesTree string
)

// layOut writes the files of a txtar archive into a new folder.
func layOut(t *testing.T, archive string) string {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

// labelled selects the box, arrow or cell whose spoken label starts with a text.
func labelled(start string) string {
	return fmt.Sprintf(`#canvas [aria-label^=%q]`, start)
}

// clickArrow clicks on the line itself, which need not pass through the middle of its bounds.
func (r report) clickArrow(start string) {
	r.t.Helper()
	at := harness.Eval[[2]float64](r.Page, fmt.Sprintf(`(() => {
		const line = document.querySelector(%q);
		const { x, y } = line.getPointAtLength(line.getTotalLength() / 2).matrixTransform(line.getScreenCTM());
		return [x, y];
	})()`, labelled(start)+" .line"))
	harness.Run(r.Page, "clicking "+start, chromedp.MouseClickXY(at[0], at[1]))
}

// visit follows a link within the page.
func (r report) visit(fragment string) {
	r.t.Helper()
	link := fmt.Sprintf(`a[href=%q]:not([data-section="diagram"])`, fragment)
	r.Click(link)
	r.WaitFor(link + `[aria-current="true"]`)
}

// want compares the texts that a selector shows, in order.
func (r report) want(selector string, want ...string) {
	r.t.Helper()
	if got := r.Texts(selector); !slices.Equal(got, want) {
		r.t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

// wantReadable checks what no picture may do, whatever the tree.
func (r report) wantReadable() {
	r.t.Helper()
	faults := harness.Eval[[]string](r.Page, `(() => {
		const faults = [];
		const boxes = [...document.querySelectorAll(".box")].map((box) => ({
			name: box.ariaLabel, frame: box.querySelector("rect").getBoundingClientRect(), text: box.querySelector(".name").getBoundingClientRect(),
		}));
		const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
		for (const a of boxes) {
			if (a.text.width > a.frame.width) faults.push("the name leaves the box " + a.name);
			if (a.frame.height < 36) faults.push("too small to read: " + a.name);
			for (const b of boxes) if (a !== b && overlap(a.frame, b.frame)) faults.push(a.name + " covers " + b.name);
		}
		for (const line of document.querySelectorAll(".arrow .line")) {
			for (let at = 4; at < line.getTotalLength(); at += 8) {
				const { x, y } = line.getPointAtLength(at).matrixTransform(line.getScreenCTM());
				const hit = boxes.find(({ frame }) => overlap(frame, { left: x, right: x, top: y, bottom: y }));
				if (hit) faults.push(line.parentNode.ariaLabel + " runs through " + hit.name);
			}
		}
		if (boxes.length === 0) faults.push("no box is drawn");
		if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
		return [...new Set(faults)];
	})()`)
	for _, fault := range faults {
		r.t.Error(fault)
	}
}

// pointingUp returns the labels of the arrows that end higher than they start.
func (r report) pointingUp() []string {
	r.t.Helper()
	return harness.Eval[[]string](r.Page, `[...document.querySelectorAll(".arrow .line")]
		.filter((line) => line.getPointAtLength(0).y > line.getPointAtLength(line.getTotalLength()).y)
		.map((line) => line.parentNode.ariaLabel).sort()`)
}
