package reach

import (
	"bytes"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/effect"
)

// Calls is the methods of helpers that some code may call. There are no types to go by, so a method
// counts if the code reaches its type, and the code or anything that it reaches selects its name.
// This is rapid type analysis, with names in place of signatures.
//
// Unlike a search for chains, it also goes through the packages in layers, since they may hand over a
// helper's value or call one that they are given. It takes each of those as a whole. The zero value calls nothing.
type Calls struct {
	graph          *CallGraph
	files          []*source.File
	selected, live marks
}

// Supplier is a package that may hand over values, with the import in the calling code that leads to it.
type Supplier struct {
	Package *source.Package
	File    *source.File
	Through *source.Import
}

// Handover is a method, with the package that leads to its type.
type Handover struct {
	Method source.Decl
	Supplier
}

// Includes says whether a method of a type that the code reaches may be called.
func (c *Calls) Includes(method source.Decl) bool {
	if c.graph == nil {
		return selectorOf(method) == byLibraries
	}
	return c.selected.has(c.graph.method(method).selector)
}

// Reaches says whether the code both reaches the type of a method and selects the method.
func (c *Calls) Reaches(method source.Decl) bool {
	return c.graph != nil && c.live.has(c.graph.method(method).id)
}

// libraryMethods are those that fmt, errors, encoders, database/sql, sort, context and others look for in any value.
var libraryMethods = []string{
	"String", "GoString", "Format", "Error", "Unwrap", "Is", "As", "LogValue", "Value", "Scan", "IsZero",
	"GobEncode", "GobDecode", "AppendText", "AppendBinary", "Len", "Less", "Swap", "Push", "Pop",
	"Deadline", "Done", "Err", "Lock", "Unlock", "ServeHTTP", "RoundTrip", "Close", "Seek",
	"ReadFrom", "WriteTo", "ReadAt", "WriteAt", "ReadByte", "WriteByte", "ReadRune", "WriteString",
}

// byLibraries is the selector of a method that libraries commonly call, and that so always counts.
const byLibraries = ""

// selectorOf returns what code must select in order to call a method, which is nearly always its name.
//
// Read and Write are the exception, because most programs select those names for package io. With
// its signature they are library methods. One that takes a value of an I/O library instead, as a
// generated codec does, can be called only by code that has such a value, and so imports the library.
func selectorOf(method source.Decl) string {
	name := method.Name
	if slices.Contains(libraryMethods, name) || strings.HasPrefix(name, "Marshal") || strings.HasPrefix(name, "Unmarshal") {
		return byLibraries
	}
	if name != "Read" && name != "Write" {
		return name
	}
	_, params, _ := bytes.Cut(method.Text(), []byte(name+"("))
	params, _, _ = bytes.Cut(params, []byte(")"))
	if bytes.Contains(params, []byte("[]")) {
		return byLibraries
	}
	for _, imp := range method.File.Imports {
		if imp.Target.Whole&effect.IO != 0 && bytes.Contains(params, []byte(imp.AssumedName()+".")) {
			return name + " " + imp.Path
		}
	}
	return name
}

// From returns the calls of some files in a layer. A method of a live type waits until something selects it.
func (g *CallGraph) From(files []*source.File) *Calls {
	c := &Calls{graph: g, files: files}
	c.selected.add(g.selector([]byte(byLibraries)))
	stack := c.ownFacts()
	reach := func(v *callVertex) bool {
		if c.selected.has(v.selector) && c.live.add(v.id) {
			stack = append(stack, g.facts(v))
		}
		return c.live.has(v.id)
	}
	var waiting []*callVertex
	for len(stack) > 0 {
		facts := pop(&stack)
		for _, selector := range facts.selected {
			c.selected.add(selector)
		}
		for _, v := range facts.next {
			if !reach(v) {
				waiting = append(waiting, v)
			}
		}
		if len(stack) == 0 {
			waiting = slices.DeleteFunc(waiting, reach)
		}
	}
	return c
}

func (c *Calls) ownFacts() []*callFacts {
	facts := make([]*callFacts, len(c.files))
	for i, f := range c.files {
		facts[i] = c.graph.files.Get(f, c.graph.factsOfFile)
	}
	return facts
}

// HandedOver returns the called methods of the types that the code gets to only through a package in a
// layer, each with the first of the suppliers that leads to it.
func (c *Calls) HandedOver(suppliers []Supplier) []Handover {
	var seen marks
	methodsBehind := func(stack []*callFacts, passesLayers bool) (methods []source.Decl) {
		for len(stack) > 0 {
			for _, v := range pop(&stack).next {
				if c.live.has(v.id) && (passesLayers || !v.inLayer) && seen.add(v.id) {
					stack = append(stack, c.graph.facts(v))
					if passesLayers && v.isMethod() {
						methods = append(methods, v.decl)
					}
				}
			}
		}
		return methods
	}
	methodsBehind(c.ownFacts(), false)
	var all []Handover
	for _, from := range suppliers {
		for _, method := range methodsBehind([]*callFacts{c.graph.facts(c.graph.vertex(node{pkg: from.Package}))}, true) {
			all = append(all, Handover{method, from})
		}
	}
	return all
}

// Suppliers returns the packages in layers that the code imports, directly or through helpers. The nearest come first.
func (c *Calls) Suppliers() (suppliers []Supplier) {
	var queue []Supplier
	for _, f := range c.files {
		for imp := range f.AllImports() {
			queue = append(queue, Supplier{imp.Target.Package, f, imp})
		}
	}
	seen := map[*source.Package]bool{nil: true}
	for ; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if seen[s.Package] {
			continue
		}
		seen[s.Package] = true
		if c.graph.policy.OfFolder(s.Package.Dir).Layer != nil {
			suppliers = append(suppliers, s)
		} else if c.graph.isHelper(s.Package) {
			for _, f := range s.Package.Importable() {
				for _, imp := range f.Imports {
					queue = append(queue, Supplier{imp.Target.Package, s.File, s.Through})
				}
			}
		}
	}
	return suppliers
}

func pop(stack *[]*callFacts) *callFacts {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}

// marks is a set of small numbers.
type marks []uint64

func (m marks) has(n int32) bool {
	return int(n/64) < len(m) && m[n/64]&(1<<(n%64)) != 0
}

// add returns false if the number was in the set.
func (m *marks) add(n int32) bool {
	if missing := int(n/64) + 1 - len(*m); missing > 0 {
		*m = append(*m, make(marks, missing)...)
	}
	isNew := !m.has(n)
	(*m)[n/64] |= 1 << (n % 64)
	return isNew
}
