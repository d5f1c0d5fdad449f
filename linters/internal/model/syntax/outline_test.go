package syntax

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func FuzzOutlineAgreesWithTheParser(f *testing.F) {
	fuzz(f, func(t *testing.T, src []byte, parsed *ast.File, _ *token.File) {
		header, err := ReadHeader(src)
		if err != nil || header.Ignored {
			return
		}
		describe(ReadOutline(src, header).Decls) // Broken code must not make it panic either.
		if parsed != nil && scans(src) && !slices.ContainsFunc(parsed.Decls, hasOddReceiver) {
			compareWithWholeFile(t, src, header)
		}
	})
}

func TestOutlineAgreesWithTheParserOnRealCode(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(build.Default.GOROOT, "src", "go", "*", "*.go"))
	if err != nil || len(names) < 100 {
		t.Fatalf("found %d files: %v", len(names), err)
	}
	for _, name := range names {
		src, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if header, _ := ReadHeader(src); !header.Ignored {
			compareWithWholeFile(t, src, header)
		}
		if t.Failed() {
			t.Fatal("in ", name)
		}
	}
}

func TestAnUnclosedBracketSpoilsOnlyItsOwnDeclaration(t *testing.T) {
	outline := outlineOf(t, "package p\n\nfunc typing() {\n\tif x {\n}\n\nfunc (T) Next() {\n\tos.Exit(1)\n}\n\nvar Last int\n")
	if got, want := describe(outline.Decls), []string{"typing 3:6 [.x]", "T.Next 7:10 [os.Exit]", "Last 11:5 [.int]"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAPlaceBelongsToTheDeclarationAboveIt(t *testing.T) {
	outline := outlineOf(t, "package p\n\nvar (\n\ta = 1\n\tb = 2\n)\n\nfunc (t T) M() {\n}\n")
	for pos, want := range map[Pos]string{{4, 6}: "a", {5, 6}: "b", {8, 7}: "T.M", {9, 1}: "T.M"} {
		if got := outline.At(pos).FullName(); got != want {
			t.Errorf("%v is in %s, want %s", pos, got, want)
		}
	}
	if got := outline.At(Pos{1, 1}); got != nil {
		t.Errorf("the package clause is in %s", got.Name)
	}
}

func outlineOf(t *testing.T, src string) *Outline {
	t.Helper()
	header, err := ReadHeader([]byte(src))
	if err != nil {
		t.Fatal(err)
	}
	return ReadOutline([]byte(src), header)
}

// describe returns the name, the place and the references of each declaration.
func describe(decls []*Decl) []string {
	var all []string
	for _, d := range decls {
		var refs []string
		for _, ref := range d.Refs() {
			refs = append(refs, ref.Qualifier+"."+ref.Name)
		}
		all = append(all, fmt.Sprintf("%s %d:%d %v", d.FullName(), d.Line, d.Column, refs))
	}
	return all
}

// hasOddReceiver knows the receivers that the parser accepts and the compiler does not.
func hasOddReceiver(decl ast.Decl) bool {
	f, ok := decl.(*ast.FuncDecl)
	return ok && f.Recv != nil && f.Recv.NumFields() != 1
}

// compareWithWholeFile parses the body as if it were one statement, which the outline must agree with.
func compareWithWholeFile(t *testing.T, src []byte, header Header) {
	t.Helper()
	start := statementStarts(src, header.Body)[0]
	whole := &statement{text: src[start:], origin: Pos{1, 1}.after(src[:start])}
	whole.parse()
	if got, want := describe(ReadOutline(src, header).Decls), describe(whole.decls); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
