package decl_test

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/inward-lint/inward/linters/internal/check"
	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/rule"
	"github.com/inward-lint/inward/linters/internal/rule/decl"
	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
)

const (
	ownModules = "github.com/inward-lint/inward/"
	everything = `
version: 1
contracts:
  own-member: {deny: ["member:$own.*.*"]}
  library-member: {deny: ["member:{database/sql,net/http,go/ast}.*.{Close,Commit,Context,Do,ExecContext,Header,Name,Pos,Scan}"]}
  new: {deny: ["new:$own.*", "new:{database/sql,net/http,go/ast}.*"]}
  implements: {must_not: {kind: struct, implements: $own}}
`
)

var (
	libraries      = map[string]bool{"database/sql": true, "net/http": true, "go/ast": true}
	libraryMembers = " Close Commit Context Do ExecContext Header Name Pos Scan "
)

// site is where a contract has a finding.
type site struct {
	finding.Position
	contract string
}

func TestRepositoryUsesAgreeWithAFullLoad(t *testing.T) {
	if testing.Short() {
		t.Skip("it loads every package with its dependencies")
	}
	root := treetest.InRepository(t, ".")
	full := loadFully(t, root)
	got := map[site]finding.Severity{}
	for _, b := range breachesIn(t, root) {
		at := site{b.In.Position(b.Span.Pos), b.Contract}
		if full.files[at.File] && got[at] != finding.Error {
			got[at] = b.Severity
		}
	}
	counts := map[string]int{}
	for at := range full.uses {
		counts[at.contract+" "+string(got[at])]++
		if got[at] == "" {
			t.Errorf("missed: %s %s", at.Position, at.contract)
		}
	}
	for at, severity := range got {
		if severity == finding.Error && !full.uses[at] {
			t.Errorf("false: %s %s", at.Position, at.contract)
		}
	}
	for _, contract := range []string{"own-member", "library-member", "new", "implements"} {
		if counts[contract+" error"] == 0 {
			t.Errorf("%s found nothing", contract)
		}
	}
	t.Log(counts)
}

func breachesIn(t *testing.T, root string) []decl.Breach {
	t.Helper()
	p, err := policy.Parse(policy.FileName, []byte(everything), rule.Defaults())
	if err != nil {
		t.Fatal(err)
	}
	w := check.New(p, source.Open(root, source.Options{}))
	checker := decl.New(w.Policy)
	var all []decl.Breach
	for _, pkg := range w.StartingPoints() {
		all = append(all, checker.Check(pkg)...)
	}
	return all
}

// fullLoad is what go/types finds when it has every dependency.
type fullLoad struct {
	root       string
	fset       *token.FileSet
	files      map[string]bool
	uses       map[site]bool
	interfaces []*types.Interface
}

func loadFully(t *testing.T, root string) *fullLoad {
	t.Helper()
	full := &fullLoad{root: root, fset: token.NewFileSet(), files: map[string]bool{}, uses: map[site]bool{}}
	config := &packages.Config{Mode: packages.LoadSyntax, Dir: root, Fset: full.fset}
	config.Env = append(os.Environ(), "GOWORK="+filepath.Join(root, "go.work"))
	loaded, err := packages.Load(config, ownModules+"...")
	if err != nil || len(loaded) == 0 || packages.PrintErrors(loaded) > 0 {
		t.Fatalf("loaded %d packages: %v", len(loaded), err)
	}
	for _, pkg := range loaded {
		for _, obj := range typesOf(pkg) {
			if iface, ok := obj.Type().Underlying().(*types.Interface); ok && iface.NumMethods() > 0 {
				full.interfaces = append(full.interfaces, iface)
			}
		}
	}
	for _, pkg := range loaded {
		for _, file := range pkg.Syntax {
			full.files[full.at(file.Package, "").File] = true
			ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
				full.visit(pkg.TypesInfo, n, stack)
				return true
			})
		}
	}
	return full
}

func typesOf(pkg *packages.Package) []*types.TypeName {
	var all []*types.TypeName
	for _, name := range pkg.Types.Scope().Names() {
		if obj, ok := pkg.Types.Scope().Lookup(name).(*types.TypeName); ok {
			all = append(all, obj)
		}
	}
	return all
}

func (full *fullLoad) at(pos token.Pos, contract string) site {
	at := full.fset.PositionFor(pos, false)
	name, _ := filepath.Rel(full.root, at.Filename)
	return site{finding.Position{File: filepath.ToSlash(name), Line: at.Line, Column: at.Column}, contract}
}

func (full *fullLoad) visit(info *types.Info, n ast.Node, stack []ast.Node) {
	switch n := n.(type) {
	case *ast.SelectorExpr:
		if selection := info.Selections[n]; selection != nil {
			full.addMember(n.Sel, ownersOf(selection))
		}
	case *ast.CompositeLit:
		if len(n.Elts) > 0 || !returnsError(info, stack[len(stack)-1], stack[len(stack)-2]) {
			full.addMade(n, info.TypeOf(n))
		}
	case *ast.KeyValueExpr:
		key, _ := n.Key.(*ast.Ident)
		if field, ok := info.Uses[key].(*types.Var); ok && field.IsField() {
			full.addMember(key, []types.Type{info.TypeOf(stack[len(stack)-1].(ast.Expr))})
		}
	case *ast.CallExpr:
		if types.ExprString(n.Fun) == "new" && info.Types[n.Args[0]].IsType() {
			full.addMade(n, info.TypeOf(n.Args[0]))
		}
	case *ast.TypeSpec:
		if _, isStruct := n.Type.(*ast.StructType); isStruct && len(stack) == 2 {
			full.addImplementer(n.Name, info.Defs[n.Name].Type())
		}
	}
}

// returnsError says whether a literal, or its address, is returned beside an error.
func returnsError(info *types.Info, parent, grandparent ast.Node) bool {
	if _, isAddress := parent.(*ast.UnaryExpr); isAddress {
		parent = grandparent
	}
	ret, ok := parent.(*ast.ReturnStmt)
	errorType := types.Universe.Lookup("error").Type().Underlying().(*types.Interface)
	return ok && len(ret.Results) > 1 && types.Implements(info.TypeOf(ret.Results[len(ret.Results)-1]), errorType)
}

// ownersOf returns the receiver, the embedded fields on the way, and the type that declares a method.
func ownersOf(selection *types.Selection) []types.Type {
	owners := []types.Type{selection.Recv()}
	for _, i := range selection.Index()[:len(selection.Index())-1] {
		owners = append(owners, pointee(owners[len(owners)-1]).Underlying().(*types.Struct).Field(i).Type())
	}
	if method, ok := selection.Obj().(*types.Func); ok {
		owners = append(owners, method.Signature().Recv().Type())
	}
	return owners
}

func pointee(typ types.Type) types.Type {
	if pointer, ok := types.Unalias(typ).(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	return types.Unalias(typ)
}

// packageOf returns the path of the package that declares a type at its top level, or "".
func packageOf(typ types.Type) string {
	named, ok := pointee(typ).(*types.Named)
	if !ok || named.Obj().Pkg() == nil || named.Obj().Parent() != named.Obj().Pkg().Scope() {
		return ""
	}
	return named.Obj().Pkg().Path()
}

func (full *fullLoad) addMember(name *ast.Ident, owners []types.Type) {
	for _, owner := range owners {
		if strings.HasPrefix(packageOf(owner), ownModules) {
			full.uses[full.at(name.Pos(), "own-member")] = true
		}
		if libraries[packageOf(owner)] && strings.Contains(libraryMembers, fmt.Sprintf(" %s ", name.Name)) {
			full.uses[full.at(name.Pos(), "library-member")] = true
		}
	}
}

func (full *fullLoad) addMade(at ast.Node, typ types.Type) {
	if strings.HasPrefix(packageOf(typ), ownModules) || libraries[packageOf(typ)] {
		full.uses[full.at(at.Pos(), "new")] = true
	}
}

func (full *fullLoad) addImplementer(name *ast.Ident, typ types.Type) {
	for _, iface := range full.interfaces {
		if types.Implements(types.NewPointer(typ), iface) {
			full.uses[full.at(name.Pos(), "implements")] = true
		}
	}
}
