package main

import "testing"

// added is a breakage that ends the README, whose last line is 27, with more Markdown.
func added(markdown, want string) breakage {
	return breakage{"README.md", "The end.", markdown, want}
}

func TestALinkThatLeadsNowhereFails(t *testing.T) {
	expectEachToFail(t, map[string]breakage{
		"file":           added("One\n[two](docs/gone.md)", `README.md:28: the link "docs/gone.md" leads nowhere`),
		"image":          added("![](gone.png)", "has no gone.png"),
		"by label":       added("[a][b]\n\n[b]: gone.md", "has no gone.md"),
		"in a table":     added("| a |\n|---|\n| [b](gone.md) |", `README.md:29: the link "gone.md"`),
		"inline HTML":    added(`See <a href="gone.md">this</a>.`, `README.md:27: the link "gone.md"`),
		"HTML block":     added("<picture>\n<source srcset='gone.png'>\n</picture>", "has no gone.png"),
		"wrong case":     added("[a](readme.md)", "has no readme.md"),
		"above the root": added("[a](..)", "has no .."),
		"build output":   added("[a](bin/built.txt)", "has no bin/built.txt"),
		"empty":          added("[a]()", "it is empty"),
		"own anchor":     added("[a](#shop-2)", "README.md has no #shop-2"),
		"other's anchor": added("[a](CLAUDE.md#shop)", "CLAUDE.md has no #shop"),
		"anchor in code": added("[a](#comment)\n\n```sh\n# comment\n```", "has no #comment"),
		"line past end":  added("[a](go.mod#L4)", "go.mod has no #L4"),
	})
}

func TestAMakeTargetThatDoesNotExistFails(t *testing.T) {
	const want = `make has no target "gone"`
	expectEachToFail(t, map[string]breakage{
		"fenced":        added("```sh\nmake lint\nmake gone\n```", "README.md:29: "+want),
		"indented":      added("    make gone", want),
		"span":          added("Run `make gone`.", want),
		"second goal":   added("```\nmake lint NAME='a b' gone\n```", want),
		"after another": added("```\ncd shop && CI=true make gone\n```", want),
		"continued":     added("```\nmake lint \\\n  gone\n```", want),
		"workflow":      added("```yaml\n- run: make gone\n```", want),
		"only phony":    added("`make left-over`", `make has no target "left-over"`),
		"only a file":   added("`make more.mk`", `make has no target "more.mk"`),
	})
}
