package main

import (
	"fmt"
	"slices"
)

// render returns the content of a block in the named page.
func (r *repository) render(b block, page string) (string, error) {
	layers := slices.DeleteFunc(slices.Clone(r.policy.layers), func(l layer) bool { return !r.graph.hasCode(l.name, b.dir) })
	switch {
	case b.kind == "contexts":
		return contextDiagram(r.graph.contexts()), nil
	case b.kind != "layers" && b.kind != "diagram":
		return "", fmt.Errorf("a generated block is layers, diagram or contexts, and not %q", b.kind)
	case len(layers) == 0:
		return "", fmt.Errorf("no layer has code in %s", b.dir)
	case b.kind == "layers":
		return layerTable(layers, page), nil
	}
	return layerDiagram(layers), nil
}
