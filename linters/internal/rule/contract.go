package rule

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/chain"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
)

var contractRule = Rule{
	Name:     finding.Contract,
	Severity: finding.Error,
	compile:  compileContracts,
	check:    (*Run).checkDeclarations,

	Summary: "An import, use or declaration that a contract refuses.",
	Why: "A contract is a rule that cuts across layers, such as a ban on a library or on public fields. Each applies by itself, so one import can " +
		"break several. A transitive contract also follows imports through your other packages. It reports the import that leaves " +
		"the files in from, with the shortest chain, and names the other refused things behind it.",
	Bad: `package store // with contracts: {house-rules: {deny: [io/ioutil]}}

import "io/ioutil"

func Load(name string) ([]byte, error) { return ioutil.ReadFile(name) }`,
	Good: `package store

import "os"

func Load(name string) ([]byte, error) { return os.ReadFile(name) }`,
}

// compileContracts gives a constraint for each deny and one for each independent, because they bind different files.
func compileContracts(p *policy.Policy) []*Constraint {
	var all []*Constraint
	for _, c := range p.Contracts {
		add := func(half Constraint) {
			half.Contract, half.Allow, half.Severity = c, c.Allow, p.SeverityOf(c)
			half.bySymbol = func(to *source.Target) bool { return p.DecidesBySymbol(c, to) }
			if c.Transitive {
				half.Follow = Transitive
			}
			all = append(all, &half)
		}
		if len(c.Deny) > 0 {
			add(compileDeny(p, c))
		}
		if len(c.Independent) > 0 {
			add(compileIndependent(p, c))
		}
	}
	return all
}

func compileDeny(p *policy.Policy, c *policy.Contract) Constraint {
	return Constraint{
		Deny: c.Deny,
		home: func(name pattern.Path, place *policy.Place) (string, bool) { return "", c.From.Contains(name, place) },
		refuses: func(_ string, to *source.Target, symbol string) Verdict {
			entry := p.Decide(c, to, symbol)
			if entry == nil || entry.Allowed {
				return Verdict{}
			}
			v := Verdict{Reason: "is denied by the contract " + c.Name, Key: "deny", Line: entry.Line, Entry: entry}
			if text := entry.String(); text != to.Path && entry.Symbol == "" {
				v.Reason += ", whose entry " + text + " covers it"
			}
			v.Fix = cmp.Or(strings.TrimSpace(entry.Message+" "+c.Why), "Remove it, or move the code that needs it to where the contract does not apply.")
			return v
		},
	}
}

// compileIndependent keeps siblings apart, except where an entry decides. The home is the sibling that asks.
func compileIndependent(p *policy.Policy, c *policy.Contract) Constraint {
	return Constraint{
		home: func(name pattern.Path, place *policy.Place) (string, bool) {
			sibling := c.Independent.Enclosing(name)
			return sibling, sibling != "" && c.From.Contains(name, place)
		},
		refuses: func(home string, to *source.Target, symbol string) Verdict {
			if !isUnderRoot(to) {
				return Verdict{}
			}
			other := c.Independent.Enclosing(pattern.Folder(to.Dir))
			if other == "" || other == home || p.Decide(c, to, symbol) != nil {
				return Verdict{}
			}
			return Verdict{
				Reason: fmt.Sprintf("is in %s, which the contract %s keeps apart from %s", other, c.Name, home),
				Fix:    cmp.Or(c.Why, "Move what both need to a package outside them, or have the code that wires them pass it in."),
				Key:    "independent",
				Line:   c.Lines["independent"],
			}
		},
	}
}

// transitively returns the verdict of a transitive contract on all that a first-party package depends on.
func (e *Engine) transitively(b binding, pkg *source.Package) Verdict {
	imports := e.importGraphs.Get(b, e.importGraph)
	found := imports.Shortest(pkg)
	if found == nil {
		return Verdict{}
	}
	v := found.End.Cause
	v.Reason = fmt.Sprintf("depends on %s, which %s", found.End.Hop.Symbol, v.Reason)
	others := slices.DeleteFunc(slices.Clone(imports.Ends(pkg)), func(end string) bool { return end == found.End.Hop.Symbol })
	if len(others) > 0 {
		v.Reason += "; it also depends on " + firstFew(others)
	}
	v.Chain, v.use = found.Hops(), nil
	v.ends = func() []string { return imports.Ends(pkg) }
	return v
}

// importGraph has the project's packages as its nodes. It leaves out the files that the constraint
// binds, since a chain through one of those is reported there.
func (e *Engine) importGraph(b binding) *chain.Graph[*source.Package, Verdict] {
	unbound := func(pkg *source.Package) []*source.File {
		return slices.DeleteFunc(slices.Clone(pkg.Importable()), func(f *source.File) bool {
			_, binds := b.Constraint.home(pattern.File(f.Path), e.policy.OfFile(f.Path, f.Name))
			return binds
		})
	}
	edges := func(pkg *source.Package) (edges []chain.Edge[*source.Package]) {
		for _, f := range unbound(pkg) {
			for _, imp := range f.Imports {
				if next := imp.Target.Package; next != nil {
					edges = append(edges, chain.Edge[*source.Package]{To: next, Hop: finding.Hop{Symbol: imp.Path, Position: f.Position(imp.Pos)}})
				}
			}
		}
		return edges
	}
	ends := func(pkg *source.Package) iter.Seq[chain.End[Verdict]] {
		return func(yield func(chain.End[Verdict]) bool) {
			for _, f := range unbound(pkg) {
				for dep := range dependenciesOf(f) {
					if !b.mayRefuse(dep.Target) {
						continue
					}
					for v := range b.verdicts(dep) {
						if !yield(chain.End[Verdict]{Hop: finding.Hop{Symbol: v.target(dep), Position: f.Position(v.span(dep).Pos)}, Cause: v}) {
							return
						}
					}
				}
			}
		}
	}
	return chain.New(edges, ends)
}

// firstFew lists some names, and counts those that would make the list too long to read.
func firstFew(names []string) string {
	const most = 5
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
