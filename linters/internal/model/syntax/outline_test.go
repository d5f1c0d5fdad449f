package syntax

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/token"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

func FuzzOutlineAgreesWithTheParser(f *testing.F) {
	fuzz(f, func(t *testing.T, src []byte, parsed *ast.File, file *token.File) {
		header, err := ReadHeader(src)
		if err != nil || header.Ignored {
			return
		}
		outline := ReadOutline(src, header)
		for head := range outline.Heads().All() {
			head.Decl() // Broken code must not make it panic either.
		}
		if parsed != nil && scans(src) && !slices.ContainsFunc(parsed.Decls, hasOddReceiver) {
			compareWithWholeFile(t, outline, header, parsed, file)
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
		parsed, file := parse(src)
		if header, _ := ReadHeader(src); !header.Ignored {
			compareWithWholeFile(t, ReadOutline(src, header), header, parsed, file)
		}
		if t.Failed() {
			t.Fatal("in ", name)
		}
	}
}

func TestAnUnclosedBracketSpoilsOnlyItsOwnDeclaration(t *testing.T) {
	src := []byte("package p\n\nfunc typing() {\n\tif x {\n}\n\nfunc (T) Next() {\n\tos.Exit(1)\n}\n\nvar Last int\n")
	header, _ := ReadHeader(src)
	var got []string
	for head := range ReadOutline(src, header).Heads().All() {
		got = append(got, head.Decl().FullName())
	}
	if want := []string{"typing", "T.Next", "Last"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// hasOddReceiver knows the receivers that the parser accepts and the compiler does not.
func hasOddReceiver(decl ast.Decl) bool {
	f, ok := decl.(*ast.FuncDecl)
	w := &walker{scopes: scopes{count: map[string]int{}}}
	return ok && f.Recv != nil && (f.Recv.NumFields() != 1 || w.receiver(f.Recv.List[0].Type) == "_")
}

func compareWithWholeFile(t *testing.T, outline *Outline, header Header, parsed *ast.File, file *token.File) {
	t.Helper()
	start := len(outline.src)
	if i := slices.IndexFunc(parsed.Decls, func(d ast.Decl) bool { return file.Offset(d.Pos()) >= header.body }); i >= 0 {
		start = file.Offset(parsed.Decls[i].Pos())
	}
	whole := summarize(outline.src[start:], posIn(file, file.Pos(start)))
	if got := outline.Summary().Decls; len(got) != len(whole.Decls) || len(got) != len(outline.heads) {
		t.Errorf("got %d heads and %d declarations, want %d", len(outline.heads), len(got), len(whole.Decls))
		return
	}
	for i, want := range whole.Decls {
		head := outline.head(int32(i))
		if head.Name() != want.Name || head.Receiver() != want.Receiver || head.Pos() != want.Pos || !reflect.DeepEqual(head.Decl(), want) {
			t.Errorf("the head %s at %v has %+v, want %+v", head.Name(), head.Pos(), head.Decl(), want)
		}
		compareMentions(t, head, want)
	}
	var names []string
	for _, spec := range parsed.Imports {
		if name := importOf(spec).AssumedName(); name != "_" {
			names = append(names, name)
		}
	}
	compareStretches(t, outline)
	for part := range outline.Parts() {
		compareQualified(t, part, names)
	}
}

func compareStretches(t *testing.T, outline *Outline) {
	t.Helper()
	stretches, heads := 0, 0
	for owner, owned := range outline.ByOwner() {
		stretch := slices.Collect(owned.All())
		stretches, heads = stretches+1, heads+len(stretch)
		if slices.ContainsFunc(stretch, func(h Head) bool { return h.Owner() != string(owner) }) {
			t.Errorf("the stretch of %s has the head of another", owner)
		}
	}
	if stretches != outline.Stretches || heads != len(outline.heads) {
		t.Errorf("got %d stretches with %d heads, want %d with %d", stretches, heads, outline.Stretches, len(outline.heads))
	}
}

func compareMentions(t *testing.T, head Head, decl *Decl) {
	t.Helper()
	asked := map[string]bool{}
	head.MayMention(func(name []byte) bool {
		asked[string(name)] = true
		return false
	})
	refs := slices.Clone(decl.Refs)
	for _, key := range decl.Keys {
		refs = append(refs, key.Ref)
	}
	for _, ref := range refs {
		if first := cmp.Or(ref.Qualifier, ref.Name); !asked[first] {
			t.Errorf("without parsing, %s does not seem to mention %s", decl.FullName(), first)
		}
	}
}

func compareQualified(t *testing.T, part Part, names []string) {
	t.Helper()
	var got, want []Ref
	for _, decl := range part.Summary().Decls {
		for _, ref := range decl.Refs {
			if ref.Qualifier != "" && slices.Contains(names, ref.Qualifier) {
				want = append(want, Ref{Qualifier: ref.Qualifier, Name: ref.Name, Pos: ref.Pos, Role: AnyRole})
			}
		}
	}
	slices.SortFunc(want, func(a, b Ref) int { return a.Compare(b.Pos) })
	want = slices.Compact(want)
	certain := part.Qualified(NewQualifiers(names...), func(ref Ref) bool {
		got = append(got, ref)
		return true
	})
	if !certain {
		want = want[:min(len(got), len(want))]
	}
	if !slices.Equal(got, want) {
		t.Errorf("without parsing: got %v, want %v", got, want)
	}
}
