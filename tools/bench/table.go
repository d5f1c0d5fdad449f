package main

import (
	"fmt"

	"github.com/inward-lint/inward/tools/bench/internal/synthetic"
)

func costTable(tree *synthetic.Tree, programs []program, costs map[string]cost) string {
	table := fmt.Sprintf("\n### Shape %s: %d files, %.0f MB, %d%% in inner layers\n\n",
		tree.Shape, tree.Files, float64(tree.Bytes)/1e6, 100*tree.InnerBytes/tree.Bytes)
	table += "| Program | Wall time | CPU time | Peak memory | Wall time ÷ inward's |\n|---|--:|--:|--:|--:|\n"
	for _, p := range programs {
		c := costs[p.name]
		table += fmt.Sprintf("| %s | %.3f s | %.3f s | %.0f MB | %.2f |\n",
			p.name, c.wall.Seconds(), c.cpu.Seconds(), c.megabytes, wallRatio(c, costs[inward.name]))
	}
	return table
}

func goalTable(goals []goal) string {
	table := "\n### Goals\n\n| Shape | inward's | Measured | Limit | Result |\n|---|---|--:|--:|---|\n"
	for _, g := range goals {
		result := "met"
		if g.fails() {
			result = "**missed**"
		} else if !g.met() {
			result = "not yet; it is an aim"
		}
		table += fmt.Sprintf("| %s | %s | %.3f | %g | %s |\n", g.shape, g.figure, g.measured, g.limit, result)
	}
	return table
}
