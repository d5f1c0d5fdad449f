package browser_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/inward-lint/inward/tools/browser/internal/harness"
)

func TestReportPointsUpOnlyWhatBreaksThePolicy(t *testing.T) {
	r := openReport(t, layOut(t, shopTree), 0)
	r.want("#verdict .pill", "4 errors", "1 baselined", "1 waived")
	want := []string{
		"adapter to Other contexts: 1 import, 1 error",
		"domain to Outside packages: 1 import, 1 waived",
		"usecase to adapter: 2 imports, 2 errors",
	}
	if got := r.pointingUp(); !slices.Equal(got, want) {
		t.Errorf("the arrows that point up are %q, want %q", got, want)
	}
	for _, scheme := range []string{"light", "dark"} {
		r.Prefer(scheme)
		looks := harness.Eval[int](r.Page, `new Set([...document.querySelectorAll(".arrow .line")].map((line) => getComputedStyle(line).stroke)).size`)
		if looks != 4 {
			t.Errorf("%s arrows have %d colours, want one each for allowed, error, baselined and waived", scheme, looks)
		}
	}

	r.Click("#show-allowed")
	r.want(".arrow.ok title")
	if marked := r.Texts(".arrow .mark"); len(marked) != 5 {
		t.Errorf("%d arrows are left, want the 5 with findings", len(marked))
	}
}

func TestReportListsTheImportsBehindAnArrow(t *testing.T) {
	r := openReport(t, layOut(t, shopTree), 0)
	r.clickArrow("usecase to adapter")
	r.want("#details summary code", "example.com/shop/orders/adapter")
	r.want("#details .site code", "orders/usecase/cancel.go:4", "orders/usecase/place.go:4")

	r.Type(labelled("adapter to domain"), kb.Enter)
	r.want("#details .site code", "billing/adapter/orders.go:4", "catalog/adapter/postgres.go:3", "orders/adapter/postgres.go:5")
	r.Press(kb.Escape)
	r.want("#details h2", "Layers")

	r.Click(`.box[aria-label="domain"]`)
	r.want("#details .about", "Business rules.")

	r.Resize(1120, 740)
	r.Prefer("light")
	r.clickArrow("domain to helpers")
	r.want("#details .chain code:first-child", "money.Rate", "money.setting", "os.Getenv")
	r.Screenshot("report")
}

func TestReportLeadsFromTheContextsIntoOne(t *testing.T) {
	r := openReport(t, layOut(t, shopTree+"-- stray/s.go --\npackage stray\n"), 0)
	r.visit("#contexts")
	r.want("#details .item > :first-child", "orders", "billing → orders", "No context", "catalog")
	r.Click(labelled("catalog,"))
	r.Click("#details a")
	r.WaitFor(`#context[aria-current="true"]`)
	r.want("#details .item > :first-child", "handler → adapter", "domain → Outside packages")
	r.wantReadable()

	harness.Eval[bool](r.Page, "history.back(), true")
	r.WaitFor(`#views [href="#contexts"][aria-current="true"]`)
	r.want("#details h2", "Contexts")
}

func TestThisRepositoryHasAReadableReport(t *testing.T) {
	r := openReport(t, harness.Root(t), 0)
	r.wantReadable()
	r.Click("#show-loose")
	r.WaitFor(labelled("helpers"))
	r.wantReadable()
	r.Resize(390, 800)
	r.wantReadable()
}

// manyContexts returns a policy and 60 contexts in groups. Each imports the three before it in its group.
func manyContexts(groupSize int) string {
	archive := "-- go.mod --\nmodule example.com/shop\n-- .inward.yml --\nversion: 1\npreset: clean\ncontexts: [g*/*]\npublished: ['**']\n"
	for i := range 60 {
		group := i / groupSize
		archive += fmt.Sprintf("-- g%d/c%d/domain/d.go --\npackage domain\n", group, i)
		for j := max(i-3, group*groupSize); j < i; j++ {
			archive += fmt.Sprintf("import _ \"example.com/shop/g%d/c%d/domain\"\n", group, j)
		}
	}
	return archive
}

func TestReportDrawsUnrelatedContextsApart(t *testing.T) {
	r := openReport(t, layOut(t, manyContexts(10)), 0)
	r.visit("#contexts")
	r.want("figcaption", "g0/", "g1/", "g2/", "g3/", "g4/", "g5/")
	if up := r.pointingUp(); len(up) > 0 {
		t.Errorf("without a cycle no arrow points up, but these do: %q", up)
	}
	r.wantReadable()
}

func TestReportTurnsATangleIntoAMatrix(t *testing.T) {
	r := openReport(t, layOut(t, manyContexts(60)), 0)
	r.visit("#contexts")
	r.Click(labelled("g0/c50 to g0/c47") + ".cell")
	r.want("#details .site code", "g0/c50/domain/d.go:2")
}
