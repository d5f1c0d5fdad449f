package reach

import (
	"go/types"
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/syntax"
)

var wireFunctions = []string{"NewSet", "Bind", "Struct", "FieldsOf", "Value", "InterfaceValue"}

// inert holds the outside functions that do not call what they are given, and the outside types
// that functions are often converted to. Without it, the common "var Set = wire.NewSet(NewLogger)"
// would make every importer seem to open a log.
var inert = map[string][]string{
	"context":                 {"CancelFunc", "CancelCauseFunc"},
	"iter":                    {"Seq", "Seq2"},
	"net/http":                {"HandlerFunc"},
	"reflect":                 {"TypeOf", "TypeFor", "ValueOf"},
	"sync":                    {"OnceFunc", "OnceValue", "OnceValues"},
	"unsafe":                  {"Alignof", "Offsetof", "Pointer", "Sizeof"},
	"github.com/google/wire":  wireFunctions,
	"github.com/goforj/wire":  wireFunctions,
	"go.uber.org/fx":          {"Provide", "Invoke", "Decorate", "Module", "Options", "Annotate", "As"},
	"github.com/samber/do/v2": {"Package", "Lazy", "LazyNamed", "Transient", "TransientNamed"},
}

// mayRunOnImport says, without parsing, whether importing a package may run some of a declaration.
func mayRunOnImport(head source.Head) bool {
	return head.Kind == syntax.Var && head.Part().Holds("(") || head.Kind == syntax.Func && head.Name() == "init"
}

// runsOnImport says whether a use is in init, or is the function or an argument of a real call
// that initialises a variable.
func runsOnImport(d source.Declared, use source.Use) bool {
	if !use.Is(syntax.Runs) || d.Kind != syntax.Var {
		return use.Is(syntax.Runs)
	}
	return slices.ContainsFunc(d.Calls, func(call syntax.Call) bool { return call.Contains(use.Pos) && !callsNothing(d.File, call) })
}

// callsNothing knows conversions such as Loader(read), the built-in functions, and the inert ones.
func callsNothing(f *source.File, call syntax.Call) bool {
	if call.Func == nil {
		return false
	}
	resolved := false
	for use := range f.Resolve(*call.Func) {
		if resolved = true; !isInert(f, use) {
			return false
		}
	}
	return resolved
}

func isInert(f *source.File, use source.Use) bool {
	if use.Qualifier != "" && (use.Import == nil || use.Import.Alias == ".") {
		return false // It is a method, or a field.
	}
	if decls := f.Declarations(use); len(decls) > 0 {
		return !slices.ContainsFunc(decls, func(d source.Declared) bool { return !d.IsType() })
	}
	if use.Import == nil {
		return types.Universe.Lookup(use.Symbol) != nil
	}
	return slices.Contains(inert[use.Import.Path], use.Symbol)
}
