package syntax

import (
	"bytes"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"
	"unicode"
)

// Header is the part of a file before its declarations.
type Header struct {
	Package   string
	Clause    Pos
	Imports   []Import
	Ignored   bool // the file has no code, or only the ignore tag builds it; nothing else is set
	Generated bool
	body      int // the offset of the first declaration, or a little less
}

// Import is one import, with its place.
type Import struct {
	Spec
	Pos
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
	if end := strings.IndexFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }); end >= 0 {
		name = name[:end]
	}
	return name
}

// ReadHeader reads the header of a file. Its error is an [*Error].
func ReadHeader(src []byte) (Header, error) {
	return ReadHeaderInto(nil, src)
}

// ReadHeaderInto is like [ReadHeader], and may reuse a slice for the imports.
func ReadHeaderInto(imports []Import, src []byte) (Header, error) {
	s := headerScanner{src: src, line: 1}
	top := s.preamble()
	if top.ignored || s.at == len(src) {
		return Header{Ignored: true}, nil
	}
	header, ok := s.header(imports[:0])
	if !ok {
		var err error
		if header, err = parseHeader(src); err != nil {
			return Header{}, err
		}
	}
	header.Generated = top.generated
	return header, nil
}

// HoldsHeader says whether [ReadHeader] is sure to find the same in the start of a file as in all of it.
func HoldsHeader(start []byte) bool {
	s := headerScanner{src: start, line: 1}
	s.preamble()
	_, ok := s.header(nil)
	return ok && s.at < len(start)
}

// parseHeader is the slow and complete way, for all that headerScanner does not know.
func parseHeader(src []byte) (Header, error) {
	fset := token.NewFileSet()
	parsed, err := parser.ParseFile(fset, "", src, parser.ImportsOnly|parser.SkipObjectResolution)
	file := fset.File(parsed.FileStart)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return Header{}, &Error{posIn(file, file.Pos(list[0].Pos.Offset)), list[0].Msg}
	}
	header := Header{Package: parsed.Name.Name, Clause: posIn(file, parsed.Package), body: file.Offset(parsed.Name.End())}
	if n := len(parsed.Decls); n > 0 {
		header.body = file.Offset(parsed.Decls[n-1].End())
	}
	for _, spec := range parsed.Imports {
		imp := importOf(spec)
		if imp.Pos = posIn(file, spec.Pos()); imp.Path == "" {
			return Header{}, &Error{imp.Pos, "invalid import path"}
		}
		header.Imports = append(header.Imports, imp)
	}
	return header, CheckNoLateImport(src, header)
}

// importOf leaves out the position, and a path that is not a valid string.
func importOf(spec *ast.ImportSpec) Import {
	var imp Import
	if spec.Name != nil {
		imp.Alias = spec.Name.Name
	}
	imp.Path, _ = strconv.Unquote(spec.Path.Value)
	return imp
}

// CheckNoLateImport fails if an import stands behind something else, where the header misses it.
func CheckNoLateImport(src []byte, header Header) error {
	if !bytes.Contains(src[header.body:], []byte("import")) {
		return nil
	}
	for t := range tokens(src) {
		if t.kind == token.IMPORT && t.offset >= header.body {
			return &Error{t.Pos, "an import stands after other code"}
		}
	}
	return nil
}
