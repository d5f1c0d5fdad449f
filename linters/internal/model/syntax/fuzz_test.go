package syntax

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/scanner"
	"go/token"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var seeds = []string{
	"package p",
	"//+build \n\npackage a",
	"package a\n.A",
	"package a;func A()",
	"package p\nimport \"os\"\nfunc f( { os\n.Exit(1) }",
	"\ufeff// Doc.\r\npackage p // note\r\n\r\nimport (\r\n\t. \"os\" // a\r\n\t_ \"net/http\"\r\n)\r\nvar _ = Getenv\r\n",
	"/* a\nb */ package p; import a \"x/y\"; import `z`\nfunc f() { a.B(z.C) }",
	"package p\nimport /* c */ \"os\"\nimport (\"a\";\"b\")\nvar _ = os /* c */ .Exit",
	"package p\nimport \"os\"\nvar _, _, _ = '\\'', \"\\\"\", os.\nArgs\nfunc f() { println /**/ (1.5e3, os .Stdin) }",
	"package p\nimport \"os\"\ntype T struct { A int `a:\"b\" c:\"d\"`; B os.File \"\\x64b:\\\"e\\\"\" }",
	"package p\nimport \"os\"\nfunc f[T any](os T, b ...os.File) { switch x := os.(type) { case int: x.y() }; for i := range 3 { print(i) } }",
	"package p\nimport é \"lib.example/go-é.v2\"\nvar _ = é.Ü //inward:allow effect -- why",
	`package p; type T struct { A int "a:\042v\042"; B int "b:\x22v\x22"; C int "c:\u0022v\u0022"; D int "d:\U00000022v\U00000022" }`,
	"package p\nfunc f() { ((println) )(1) }",
	"package p\nimport (\n\t\"os\n",
	"package p\n<<<<<<< HEAD\nimport \"os\"\n",
	"package p\nvar a int\nimport \"os\"\n",
	"//go:build a && (ignore || !b)\n// +build c\n\npackage p",
	"package p\nfunc (r) f( { ] os.Exit }\nconst ( a = iota; b )",
	"package p; import \"os\"; var a, b = 1., 2.\n  func (p *(T[K])) M(x ...os.File) { _ = 1.\nos.Exit(x. /**/ os.Y) }; type (A int; B = A /*\n*/ C chan\nfunc())",
	"package p\nimport \"os\"\nvar f =\nfunc() {\nvar s = `\n}\nfunc g() {`\nos := os.Args; os.X('}') }\nconst (\n\tA,\n\tB = 1 /\n2, 3 // }\n\t_, _\n)",
	"package p\nimport o \"os\"\nfunc (t *T) A() interface{} { return o.Args }\r\nfunc (t *T) B(x struct{}) {\n}\nfunc (t *T) C()\nfunc (t *U) D() {}; func (t *U) E() { t. // o.\no.X(f(g...), o.Y) }",
	"package p\nimport \"os\"\nfunc open( {\n\tos.Exit(1)\nfunc (T) next() { os.Exit(2) }\n}}\nvar x =\ntype U int",
}

func fuzz(f *testing.F, check func(t *testing.T, src []byte, parsed *ast.File, file *token.File)) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		parsed, file := parse(src)
		check(t, src, parsed, file)
	})
}

// parse returns no tree for a file that has an error.
func parse(src []byte) (*ast.File, *token.File) {
	fset := token.NewFileSet()
	parsed, err := parser.ParseFile(fset, "", src, parser.SkipObjectResolution|parser.ParseComments)
	file := fset.File(parsed.FileStart)
	if err != nil {
		return nil, file
	}
	return parsed, file
}

func FuzzHeaderAgreesWithTheParser(f *testing.F) {
	fuzz(f, func(t *testing.T, src []byte, parsed *ast.File, file *token.File) {
		header, err := ReadHeader(src)
		if parsed == nil || header.Ignored && namesTheIgnoreTag(parsed) {
			return
		}
		var want []Import
		for _, spec := range parsed.Imports {
			imp := Import{specOf(spec), Span{posIn(file, spec.Pos()), posIn(file, spec.End())}}
			if imp.Path == "" {
				return
			}
			want = append(want, imp)
		}
		if err != nil {
			t.Fatal(err)
		}
		if header.Package != parsed.Name.Name {
			t.Errorf("the package is %s, want %s", header.Package, parsed.Name.Name)
		}
		if at := posIn(file, parsed.Package); header.Clause.Pos != at {
			t.Errorf("the clause is at %v, want %v", header.Clause.Pos, at)
		}
		if !slices.Equal(header.Imports, want) {
			t.Errorf("the imports are %+v, want %+v", header.Imports, want)
		}
	})
}

// namesTheIgnoreTag asks Go, which also reads an empty or malformed +build line as that tag.
func namesTheIgnoreTag(parsed *ast.File) bool {
	for _, group := range parsed.Comments {
		for _, c := range group.List {
			if expr, err := constraint.Parse(strings.TrimSpace(c.Text)); err == nil && strings.Contains(expr.String(), "ignore") {
				return true
			}
		}
	}
	return false
}

// It must hold for broken code too, so the search is compared with the references and not with the parser's tree.
func FuzzSearchOfTheTextMissesNoQualifiedName(f *testing.F) {
	fuzz(f, func(t *testing.T, src []byte, _ *ast.File, _ *token.File) {
		header, err := ReadHeader(src)
		if err != nil || header.Ignored || !scans(src) {
			return
		}
		outline := ReadOutline(src, header)
		for _, d := range outline.Decls {
			for _, ref := range d.Refs() {
				isFound := func(offset int) bool {
					name, ok := Selected(src, offset)
					return ok && (name == "" || name == ref.Name) && slices.Contains(outline.Around(offset), d)
				}
				isWritten := ref.Qualifier != "" && ref.Name != "_" // The parser makes up a _ for a name that is missing.
				if isWritten && !slices.ContainsFunc(slices.Collect(Occurrences(src, ref.Qualifier)), isFound) {
					t.Errorf("the search misses %s.%s in %s", ref.Qualifier, ref.Name, d.FullName())
				}
				isWord := func(w Word) bool { return string(w.Text) == ref.Qualifier && string(w.Member) == ref.Name }
				if isWritten && !HasWord(d.Text(), isWord) {
					t.Errorf("the words of %s lack %s.%s", d.FullName(), ref.Qualifier, ref.Name)
				}
			}
		}
	})
}

func FuzzWordsMissNoReferenceAndNoSelection(f *testing.F) {
	fuzz(f, func(t *testing.T, src []byte, parsed *ast.File, _ *token.File) {
		header, err := ReadHeader(src)
		if parsed == nil || err != nil || header.Ignored {
			return
		}
		for _, d := range ReadOutline(src, header).Decls {
			for _, ref := range d.Refs() {
				first := cmp.Or(ref.Qualifier, ref.Name)
				if !HasWord(d.Text(), func(w Word) bool { return string(w.Text) == first && !w.IsMember }) {
					t.Errorf("the words of %s lack %s", d.FullName(), first)
				}
			}
		}
		for n := range ast.Preorder(parsed) {
			selector, ok := n.(*ast.SelectorExpr)
			if ok && !HasWord(src, func(w Word) bool { return string(w.Member) == selector.Sel.Name }) {
				t.Errorf("no word selects %s", selector.Sel.Name)
			}
		}
	})
}

func FuzzDirectivesAgreeWithTheParser(f *testing.F) {
	fuzz(f, func(t *testing.T, src []byte, parsed *ast.File, file *token.File) {
		var got, want []Pos
		for _, d := range Directives(src) {
			got = append(got, d.Pos)
		}
		if parsed == nil {
			return
		}
		for _, group := range parsed.Comments {
			for _, c := range group.List {
				if offset := file.Offset(c.Pos()); bytes.HasPrefix(src[offset:], []byte(DirectivePrefix)) {
					want = append(want, posIn(file, c.Pos()))
				}
			}
		}
		if !slices.Equal(got, want) && !bytes.Contains(src, []byte("\r")) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func FuzzTagKeysMissNothingThatReflectFinds(f *testing.F) {
	f.Add(`json:"a,omitempty" db:"b\"c" x:""`, "db")
	f.Fuzz(func(t *testing.T, tag, key string) {
		if _, ok := reflect.StructTag(tag).Lookup(key); !ok || strings.ContainsAny(key, ",;") {
			return
		}
		if slices.Contains(TagKeys(&ast.Field{Tag: &ast.BasicLit{Value: strconv.Quote(tag)}}), key) {
			return
		}
		if !strings.ContainsAny(tag, "\n") && !strings.Contains(tag, ",:") && !strings.Contains(tag, ";:") {
			t.Errorf("the key %q of %q was missed", key, tag)
		}
	})
}

// scans says whether every token is legal, and no number runs into a name as in 1os.
func scans(src []byte) bool {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, 0)
	for {
		pos, kind, text := s.Scan()
		end := file.Offset(pos) + len(text)
		if (kind == token.INT || kind == token.FLOAT || kind == token.IMAG) && wordEnd(src, end) > end {
			return false
		}
		if kind == token.EOF {
			return s.ErrorCount == 0
		}
	}
}
