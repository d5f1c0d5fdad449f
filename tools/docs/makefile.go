package main

import (
	"regexp"
	"strings"
)

var ruleLine = regexp.MustCompile(`(?m)^([^#\s:=]+)::?( .*)?$`)

// readTargets asks make itself, which alone knows what the includes and variables come to.
func (r *repository) readTargets() (map[string]bool, error) {
	const idle = ".list-targets" // a goal with nothing to run
	out, err := r.output(idle+":\n", "make", "-pqrR", "-f", "Makefile", "-f", "-", idle)
	if err != nil {
		return nil, err
	}
	_, files, _ := strings.Cut(string(out), "\n# Files\n")
	targets := map[string]bool{}
	for entry := range strings.SplitSeq(files, "\n\n") {
		rules := ruleLine.FindAllStringSubmatch(entry, -1)
		if len(rules) == 0 {
			continue
		}
		// A name that is only left in .PHONY has no prerequisite and no recipe, and make would accept it.
		rule := rules[len(rules)-1]
		if strings.TrimSpace(rule[2]) != "" || strings.Contains(entry, "\n\t") {
			targets[rule[1]] = true
		}
	}
	return targets, nil
}
