package main

import (
	"strings"
	"testing"
)

// unusedName replaces the page's example, which a reader may really have created.
// It sorts before "internal", so its imports come in another order than the templates'.
const unusedName = "examplesvc"

// narrowMake returns a shell function that makes `make lint` skip what a change to these modules cannot affect.
func narrowMake(modules string) string {
	return `make() { command make LINTS_LEFT_OUT='lint-go-tools lint-workflows' DOCS_EXAMPLES= TOOL_MODULES= PRODUCT_MODULES='` + modules + `' "$@"; }`
}

func TestNewServicePassesLintAndItsTestsAndMountsAsItsPageSays(t *testing.T) {
	c := freshCheckout(t)
	dir := service{Name: unusedName}.dir()
	page := strings.ReplaceAll(c.read(t, "docs/adding-a-service.md"), "reviews", unusedName)
	untouched, rest, _ := strings.Cut(page, "\n## Run it alone\n")
	prelude := narrowMake(dir)

	printed := c.follow(t, untouched, prelude)
	for _, want := range []string{"== " + dir, "ok  \t" + modulePrefix + dir + "/internal/adapter/sqlite"} {
		if !strings.Contains(printed, want) {
			t.Errorf("the page's commands did not print %q:\n%s", want, printed)
		}
	}
	if measured := c.mustRun(t, "make", "test-coverage", "PRODUCT_MODULES="+dir); !strings.Contains(measured, dir+"/internal/usecase") {
		t.Errorf("the new service's coverage is not measured:\n%s", measured)
	}
	// This is go build ./..., except that the binary is kept, and so is linked again only when it changes.
	c.mustRun(t, "sh", "-ec", `cd `+dir+`; export GOWORK=off; go list -export ./...; go build -o "$ORIGINAL/bin/new-service/" ./...`)

	_, advice, _ := strings.Cut(printed, "\nCreated ")
	advice, _, _ = strings.Cut(advice, "docs/adding-a-service.md")
	for line := range strings.Lines(advice) {
		if strings.HasPrefix(line, " ") && !strings.Contains(page, strings.TrimSpace(line)) {
			t.Errorf("the scaffold advises what the page does not: %s", line)
		}
	}

	c.follow(t, rest, prelude)
	c.mustRun(t, "make", "lint-arch", "lint-modules", "TOOL_MODULES=", "PRODUCT_MODULES=services/shop")
}

func TestPageOnAddingAUseCaseLeadsToAPassingChange(t *testing.T) {
	c := freshCheckout(t)
	if _, err := c.run(t, "test", "-e", "services/catalog/internal/usecase/restock_item.go"); err == nil {
		t.Skip("this tree has the page's use case already; give the page another example before you commit it")
	}
	printed := c.follow(t, c.read(t, "docs/adding-a-use-case.md"), narrowMake("services/catalog"))
	for _, want := range []string{"== services/catalog", "ok  \t" + modulePrefix + "services/catalog/internal/usecase"} {
		if !strings.Contains(printed, want) {
			t.Errorf("the page's commands did not print %q:\n%s", want, printed)
		}
	}
}
