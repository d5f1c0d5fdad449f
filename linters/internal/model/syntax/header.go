package syntax

import (
	"bytes"
	"errors"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Header is the part of a file before its declarations.
type Header struct {
	Package   string
	Clause    Span
	Imports   []Import
	Ignored   bool // the file has no code, or only the ignore tag builds it; nothing else is set
	Generated bool
	Body      int // the offset of the first declaration, or a little less
}

// Import is one import, with its place.
type Import struct {
	Spec
	Span
}

// Spec is what an import says.
type Spec struct {
	Alias string // "", "_", "." or a name
	Path  string
}

// AssumedName returns the alias, or else the name that a package with this path most likely has.
func (imp Spec) AssumedName() string {
	if imp.Alias != "" {
		return imp.Alias
	}
	slash := strings.LastIndexByte(imp.Path, '/')
	name := imp.Path[slash+1:]
	if digits, ok := strings.CutPrefix(name, "v"); ok && slash > 0 && digits != "" && strings.Trim(digits, "0123456789") == "" {
		name = imp.Path[strings.LastIndexByte(imp.Path[:slash], '/')+1 : slash]
	}
	name = strings.TrimPrefix(name, "go-")
	endsName := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if end := strings.IndexFunc(name, endsName); end >= 0 {
		name = name[:end]
	}
	return name
}

// Error is a reason why a file's imports cannot be read.
type Error struct {
	Pos
	Message string
}

func (e *Error) Error() string { return e.Message }

// ReadHeader reads the header of a file. Its error is an [*Error].
func ReadHeader(src []byte) (Header, error) {
	top := readPreamble(src)
	if top.ignored {
		return Header{Ignored: true}, nil
	}
	fset := token.NewFileSet()
	parsed, err := parser.ParseFile(fset, "", src, parser.ImportsOnly|parser.SkipObjectResolution)
	file := fset.File(parsed.FileStart)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return Header{}, &Error{posIn(file, file.Pos(list[0].Pos.Offset)), list[0].Msg}
	}
	span := func(from, to token.Pos) Span { return Span{posIn(file, from), posIn(file, to)} }
	header := Header{
		Package: parsed.Name.Name, Clause: span(parsed.Package, parsed.Name.End()), Generated: top.generated,
		Imports: make([]Import, len(parsed.Imports)), Body: file.Offset(parsed.End()),
	}
	for i, spec := range parsed.Imports {
		header.Imports[i] = Import{specOf(spec), span(spec.Pos(), spec.End())}
		if header.Imports[i].Path == "" {
			return Header{}, &Error{header.Imports[i].Pos, "invalid import path"}
		}
	}
	return header, checkNoLateImport(src, header.Body)
}

// specOf leaves out a path that is not a valid string.
func specOf(node *ast.ImportSpec) Spec {
	var spec Spec
	if node.Name != nil {
		spec.Alias = node.Name.Name
	}
	spec.Path, _ = strconv.Unquote(node.Path.Value)
	return spec
}

// checkNoLateImport fails if an import stands behind something else, where the parser of the header
// does not look. That happens in a file with a merge conflict, whose imports must not pass unseen.
func checkNoLateImport(src []byte, body int) error {
	next := wordAt(src, skipBlank(src, body))
	if isDeclKeyword(next) && !bytes.Contains(src[body:], []byte("\nimport")) {
		return nil
	}
	for t := range tokens(src) {
		if t.kind == token.IMPORT && t.offset >= body {
			return &Error{t.Pos, "an import stands after other code"}
		}
	}
	return nil
}

// preamble is what the comments above the package clause say. A file that has nothing else is ignored too.
type preamble struct{ ignored, generated bool }

func readPreamble(src []byte) preamble {
	src = bytes.TrimPrefix(src, []byte("\ufeff"))
	var top preamble
	var goBuild, plusBuild []constraint.Expr
	plusBuildCounts := 0 // The older form counts only above a blank line, and above any block comment.
	for at, sawBlock := 0, false; ; {
		start := len(src) - len(bytes.TrimLeft(src[at:], " \t\r\n"))
		lineBreaks := bytes.Count(src[at:start], []byte("\n"))
		if lineBreaks > 1 && !sawBlock {
			plusBuildCounts = len(plusBuild)
		}
		startsLine := at == 0 || lineBreaks > 0
		at = commentEnd(src, start)
		switch text := bytes.TrimSpace(src[start:at]); {
		case len(text) == 0 || text[1] == '*' && !bytes.HasSuffix(text[2:], []byte("*/")):
			if goBuild == nil {
				goBuild = plusBuild[:plusBuildCounts]
			}
			top.ignored = start == len(src) || onlyIgnoreBuilds(goBuild)
			return top
		case text[1] == '*':
			sawBlock = true
		case bytes.HasPrefix(text, []byte("// Code generated ")) && bytes.HasSuffix(text, []byte(" DO NOT EDIT.")):
			top.generated = true
		case startsLine && bytes.Contains(text, []byte("build")):
			expr, err := constraint.Parse(string(text))
			if err == nil && constraint.IsGoBuild(string(text)) {
				goBuild = append(goBuild, expr)
			} else if err == nil {
				plusBuild = append(plusBuild, expr)
			}
		}
	}
}

// maxBuildTags bounds the search for a build. A file with more tags than this is taken to count.
const maxBuildTags = 12

// onlyIgnoreBuilds says whether the constraints name the ignore tag and no build without it meets them.
func onlyIgnoreBuilds(constraints []constraint.Expr) bool {
	var tags []string
	namesIgnore := false
	for _, c := range constraints {
		c.Eval(func(tag string) bool { // Eval visits every tag.
			if tag == "ignore" {
				namesIgnore = true
			} else if len(tags) <= maxBuildTags && !slices.Contains(tags, tag) {
				tags = append(tags, tag)
			}
			return false
		})
	}
	if !namesIgnore || len(tags) > maxBuildTags {
		return false
	}
	for set := range 1 << len(tags) {
		isSet := func(tag string) bool {
			i := slices.Index(tags, tag)
			return i >= 0 && set&(1<<i) != 0
		}
		if !slices.ContainsFunc(constraints, func(c constraint.Expr) bool { return !c.Eval(isSet) }) {
			return false
		}
	}
	return true
}
