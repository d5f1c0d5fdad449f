package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// layerDiagram draws what the policy allows and not what the code does, so that it changes only with a decision.
func layerDiagram(layers []layer) string {
	var boxes []box
	for _, l := range layers {
		b := box{name: l.name, imports: l.settings["may_import"]}
		if l.importsAnything() {
			b.note = ": may import every layer"
		}
		boxes = append(boxes, b)
	}
	return flowchart("TB", boxes)
}

func contextDiagram(imports map[string][]string) string {
	var boxes []box
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		boxes = append(boxes, box{name: name, imports: imports[name]})
	}
	return flowchart("LR", boxes)
}

type box struct {
	name, note string
	imports    []string
}

// flowchart leaves out the arrows to what is not among the boxes.
func flowchart(direction string, boxes []box) string {
	var nodes, arrows strings.Builder
	for from, b := range boxes {
		fmt.Fprintf(&nodes, "  n%d[\"%s\"]\n", from, strings.ReplaceAll(b.name+b.note, `"`, "#quot;"))
		for to, other := range boxes {
			if slices.Contains(b.imports, other.name) {
				fmt.Fprintf(&arrows, "  n%d --> n%d\n", from, to)
			}
		}
	}
	return "```mermaid\nflowchart " + direction + "\n" + nodes.String() + arrows.String() + "```\n"
}
