package main

import (
	"encoding/json"
	"fmt"
	"slices"
)

// graph is where the code is, as inward graph tells it.
type graph struct {
	Nodes    []node
	Edges    []struct{ From, To string }
	Packages []struct{ Dir, Node string }
}

type node struct {
	ID, Layer, Context string
}

func (r *repository) readGraph(inward string) (*graph, error) {
	var g graph
	return &g, r.ask(&g, inward, "graph", "--format", "json")
}

// ask decodes the JSON that a command prints into answer.
func (r *repository) ask(answer any, command string, args ...string) error {
	out, err := r.output("", command, args...)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(out, answer); err != nil {
		return fmt.Errorf("%s %s: %w", command, args[0], err)
	}
	return nil
}

func (g *graph) node(id string) node {
	if i := slices.IndexFunc(g.Nodes, func(n node) bool { return n.ID == id }); i >= 0 {
		return g.Nodes[i]
	}
	return node{}
}

// hasCode says whether a layer has a package at or below a folder.
func (g *graph) hasCode(layer, dir string) bool {
	for _, pkg := range g.Packages {
		if within(pkg.Dir, dir) && g.node(pkg.Node).Layer == layer {
			return true
		}
	}
	return false
}

// contexts returns each bounded context with the others that it imports, sorted.
func (g *graph) contexts() map[string][]string {
	imports := map[string][]string{}
	for _, n := range g.Nodes {
		if n.Context != "" {
			imports[n.Context] = nil
		}
	}
	for _, edge := range g.Edges {
		from, to := g.node(edge.From).Context, g.node(edge.To).Context
		if from != "" && to != "" && from != to && !slices.Contains(imports[from], to) {
			imports[from] = append(imports[from], to)
			slices.Sort(imports[from])
		}
	}
	return imports
}
