package synthetic

import "fmt"

// chainPackages is the number of helpers in a row. A chain takes two steps in each.
const chainPackages = 20

// link returns the nth helper. Each calls the one before it, down to the start of its row.
func link(n int) pkg {
	return pkg{role: helper, name: fmt.Sprintf("text%04d", n)}
}

// endsInIO says whether the chain through the files with this index ends in I/O. Each noun has a chain.
func endsInIO(index int) bool {
	return index%5 == 4
}

// addChain makes a helper's file a link of its noun's chain, and lets the layers use the chains.
func (f *file) addChain() {
	first := 2 * f.pkg.feature
	switch {
	case f.pkg.name == link(first).name:
		f.addLink(first)
	case f.pkg.role == helper:
		f.addLink(first + 1)
	case f.pkg.role == adapter || !endsInIO(f.index):
		f.useChain()
	}
}

func (f *file) useChain() {
	top := link(2*f.pkg.feature + 1)
	f.add("// $N returns the title of a $t.\nfunc $N(name string) string {\n\treturn "+top.name+".Format$T(name)\n}\n", top.importPath())
}

func (f *file) addLink(n int) {
	next, imported := "strings.ToLower", "strings"
	if n%chainPackages > 0 {
		next, imported = link(n-1).name+".Format$T", link(n-1).importPath()
	} else if endsInIO(f.index) {
		next, imported = "os.Getenv", "os"
	}
	f.add(`// Format$T tidies the name of a $t.
func Format$T(name string) string {
	return tidy$T($TText(strings.TrimSpace(name)))
}

func tidy$T(text $TText) string {
	return `+next+`(string(text))
}
`, "strings", imported)
}
