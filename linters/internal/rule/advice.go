package rule

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/stdlib"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

// How to get rid of a refused import depends on what the file takes from it. A constant can be
// copied, a constructor belongs in the wiring, and a type whose methods are called needs a port.

// useKind is what code does with an imported symbol.
type useKind int

const (
	asCall useKind = iota
	asConstructor
	asType
	asValue // a variable, or a function that is not called
	asConstant
)

// advise returns the advice on a refused import, which starts by naming the symbols that the file uses.
func (e *Engine) advise(v Verdict, dep dependency, from *policy.Place) string {
	uses := slices.Collect(v.refusedUses(dep))
	if len(uses) == 0 {
		return v.Fix
	}
	names := namesOf(uses)
	// The team's own words, and the advice to go through another layer or context, fit every use.
	if !v.canBeInverted {
		return fmt.Sprintf("%s The file uses %s.", v.Fix, firstFew(names))
	}
	byKind := map[useKind][]source.Use{}
	for _, use := range uses {
		kind := kindOf(use)
		byKind[kind] = append(byKind[kind], use)
	}
	var sentences []string
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		sentences = append(sentences, e.adviceOn(v, kind, byKind[kind], from.LayerName()))
	}
	return strings.Join(sentences, " ")
}

// adviseOnSymbol returns the advice on a refused use. A type is replaced, where a call is moved.
func (e *Engine) adviseOnSymbol(v Verdict, from *policy.Place) string {
	isCalledHelper := v.Rule == finding.Indirect && v.once == ""
	if (isCalledHelper || v.canBeInverted) && kindOf(*v.use) == asType {
		return e.adviceOn(v, asType, []source.Use{*v.use}, from.LayerName())
	}
	return v.Fix
}

func (e *Engine) adviceOn(v Verdict, kind useKind, uses []source.Use, layer string) string {
	names := firstFew(namesOf(uses))
	switch kind {
	case asCall:
		return fmt.Sprintf("The file calls %s. %s", names, v.Fix)
	case asConstructor:
		return fmt.Sprintf("Call %s in an outer layer, such as where the program is wired, and give %s an interface of its own to call.", names, layer)
	case asValue:
		return fmt.Sprintf("Have an outer layer pass in %s, or move the code that needs it to where the program is wired.", names)
	case asConstant:
		if pkg := uses[0].Package(); pkg != nil {
			return fmt.Sprintf("Move %s into %s, and have %s use that.", names, layer, pkg.Dir)
		}
		return fmt.Sprintf("Declare constants or errors of your own in place of %s, and translate them in an outer layer.", names)
	}
	var drafts []string
	var data []source.Use
	for _, use := range slices.CompactFunc(sortedBySymbol(uses), func(a, b source.Use) bool { return a.Symbol == b.Symbol }) {
		if draft := e.portFor(use); draft != "" {
			drafts = append(drafts, fmt.Sprintf("In place of %s, use a port that %s declares, and pass it in where the program is wired: %s", nameOf(use), layer, draft))
		} else {
			data = append(data, use)
		}
	}
	switch {
	case len(data) == 0:
	case data[0].Package() != nil && v.Rule != finding.Indirect:
		drafts = append(drafts, fmt.Sprintf("If %s is plain data or an interface, move it into %s. Otherwise declare a type of your own, and map to it in %s.",
			firstFew(namesOf(data)), layer, data[0].Package().Dir))
	default:
		drafts = append(drafts, fmt.Sprintf("In place of %s, use a type of your own, or an interface with just the methods that you call, "+
			"and convert in an outer layer.", firstFew(namesOf(data))))
	}
	return strings.Join(drafts, " ")
}

func sortedBySymbol(uses []source.Use) []source.Use {
	return slices.SortedStableFunc(slices.Values(uses), func(a, b source.Use) int { return cmp.Compare(a.Symbol, b.Symbol) })
}

// nameOf returns a symbol as code writes it.
func nameOf(use source.Use) string {
	return types.ExprString(use.Node)
}

// namesOf returns, sorted, the distinct symbols of some uses.
func namesOf(uses []source.Use) []string {
	names := make([]string, len(uses))
	for i, use := range uses {
		names[i] = nameOf(use)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// kindOf goes by the symbol's declaration if that is at hand, and otherwise by its name and by where it stands.
func kindOf(use source.Use) useKind {
	name, decls := use.Symbol, use.Declarations()
	isCalled, isType := roleOf(use)
	isConstant := stdlib.IsConstant(use.Import.Path, name) || isNamedLikeHTTPConstant(name)
	if len(decls) > 0 {
		isType, isConstant = decls[0].IsType(), decls[0].Kind == syntax.Const
	}
	switch {
	case isType:
		return asType
	case isCalled && strings.HasPrefix(name, "New"):
		return asConstructor
	case isCalled:
		return asCall
	case isConstant || strings.HasPrefix(name, "Err"):
		return asConstant
	}
	return asValue
}

// roleOf says whether a use is called, and whether it stands where only a type can.
func roleOf(use source.Use) (isCalled, isType bool) {
	holds := func(n ast.Node) bool { return n != nil && n.Pos() <= use.Node.Pos() && use.Node.End() <= n.End() }
	ast.Inspect(use.In.Node(), func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			name, _ := syntax.Named(n.Fun)
			isCalled = isCalled || name == use.Node
		case *ast.Field:
			isType = isType || holds(n.Type)
		case *ast.TypeSpec:
			isType = isType || holds(n.Type)
		case *ast.ValueSpec:
			isType = isType || holds(n.Type)
		case *ast.CompositeLit:
			isType = isType || holds(n.Type)
		case *ast.TypeAssertExpr:
			isType = isType || holds(n.Type)
		}
		return holds(n)
	})
	return isCalled, isType
}

// portKey is a type as one package sees it.
type portKey struct {
	user, owner        *source.Package
	userName, typeName string
}

// portFor drafts each port once, since that searches the whole package and a type may be used in it a thousand times.
func (e *Engine) portFor(use source.Use) string {
	key := portKey{use.In.File.Package, use.Package(), use.In.File.Name, use.Symbol}
	return e.ports.Get(key, func(portKey) string { return e.draftPort(use) })
}

// draftPort returns an interface with the methods of a first-party type that the using package calls, or "" if it calls none.
func (e *Engine) draftPort(use source.Use) string {
	owner := use.Package()
	if owner == nil {
		return ""
	}
	var methods []string
	called := sync.OnceValue(func() map[string]bool { return e.calledOn(use) })
	for name, signature := range methodsOf(owner, use.Symbol, func(name string) bool { return called()[name] }) {
		text := name + strings.TrimPrefix(types.ExprString(signature), "func")
		methods = append(methods, strings.ReplaceAll(text, use.In.File.Name+".", ""))
	}
	if len(methods) == 0 {
		return ""
	}
	slices.Sort(methods)
	return fmt.Sprintf("type %s interface { %s }", use.Symbol, strings.Join(slices.Compact(methods), "; "))
}

// methodsOf yields the wanted methods of a type, or of those that it lists if it is an interface. It parses no others.
func methodsOf(pkg *source.Package, typeName string, wanted func(name string) bool) iter.Seq2[string, *ast.FuncType] {
	return func(yield func(string, *ast.FuncType) bool) {
		for _, d := range pkg.Symbol(typeName) {
			if d.Kind == syntax.Method && !wanted(d.Name) {
				continue
			}
			if method, ok := d.Node().(*ast.FuncDecl); ok && !yield(d.Name, method.Type) {
				return
			}
			literal, ok := d.TypeExpr().(*ast.InterfaceType)
			if !ok {
				continue
			}
			for _, member := range syntax.Fields(literal.Methods) {
				if signature, ok := member.Type.(*ast.FuncType); ok && wanted(member.Names[0].Name) && !yield(member.Names[0].Name, signature) {
					return
				}
			}
		}
	}
}

// calledOn returns the names that a package selects from its fields, parameters and variables of a used type.
func (e *Engine) calledOn(use source.Use) map[string]bool {
	user := use.In.File.Package
	members, called := e.members.Get(user, membersByWord), map[string]bool{}
	for _, f := range user.Files() {
		for imp := range f.AllImports() {
			if imp.Target.Package != use.Package() {
				continue
			}
			for same := range f.Uses(imp, func(symbol string) bool { return symbol == use.Symbol }) {
				for _, name := range namesOfType(same) {
					maps.Copy(called, members[name.Name])
				}
			}
		}
	}
	return called
}

// membersByWord returns the names that a package's code selects from each word.
func membersByWord(pkg *source.Package) map[string]map[string]bool {
	members := map[string]map[string]bool{}
	for _, f := range pkg.Files() {
		for word := range syntax.Words(f.Body()) {
			if len(word.Member) == 0 || members[string(word.Text)][string(word.Member)] {
				continue
			}
			if members[string(word.Text)] == nil {
				members[string(word.Text)] = map[string]bool{}
			}
			members[string(word.Text)][string(word.Member)] = true
		}
	}
	return members
}

// namesOfType returns the fields, parameters or variables that a use of a type declares.
func namesOfType(use source.Use) []*ast.Ident {
	var names []*ast.Ident
	ast.Inspect(use.In.Node(), func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Field:
			if name, _ := syntax.Named(syntax.Deref(n.Type)); name == use.Node {
				names = n.Names
			}
		case *ast.ValueSpec:
			if name, _ := syntax.Named(syntax.Deref(n.Type)); name == use.Node {
				names = n.Names
			}
		}
		return names == nil
	})
	return names
}
