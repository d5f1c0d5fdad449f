package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// checkCommands checks each make target that a code block or code span names.
func (r *repository) checkCommands(p *page) {
	for _, line := range p.codeLines() {
		for _, target := range makeGoals(line.value) {
			if !r.targets[target] {
				r.report(line.at, "make has no target %q", target)
			}
		}
	}
}

func (p *page) codeLines() []mention {
	var lines []mention
	for _, n := range find[ast.Node](p.tree) {
		switch n.(type) {
		case *ast.CodeSpan:
			lines = append(lines, mention{p.at(n), p.text(n)})
		case *ast.FencedCodeBlock, *ast.CodeBlock:
			continued := ""
			for _, segment := range n.Lines().Sliced(0, n.Lines().Len()) {
				line, goesOn := strings.CutSuffix(strings.TrimSpace(string(segment.Value(p.source))), `\`)
				if continued += line; !goesOn {
					lines, continued = append(lines, mention{p.atOffset(segment.Start), continued}), ""
				}
			}
		}
	}
	return lines
}

var (
	shellWord = regexp.MustCompile(`[&|;)]+|(?:[^\s'"&|;)]|'[^']*'|"[^"]*")+`)
	// leadIns may stand before a command: in a session, a script or a workflow.
	leadIns = []string{"$", "-", "run:", "RUN", "time", "sudo", "env", "if", "then", "do"}
)

// makeGoals returns the goals of the make commands in a line of shell.
func makeGoals(line string) []string {
	var goals, command []string
	for _, word := range shellWord.FindAllString(line, -1) {
		if word[0] == '#' {
			break
		}
		if strings.ContainsAny(word[:1], "&|;)") {
			goals, command = append(goals, goalsOf(command)...), nil
		} else if !strings.Contains(word, "=") && (len(command) > 0 || !slices.Contains(leadIns, word)) {
			command = append(command, word)
		}
	}
	return append(goals, goalsOf(command)...)
}

func goalsOf(command []string) []string {
	if len(command) == 0 || command[0] != "make" {
		return nil
	}
	var goals []string
	for _, word := range command[1:] {
		switch {
		case strings.HasPrefix(word, "-C") || strings.HasPrefix(word, "-f"):
			return nil // another Makefile
		case strings.ContainsAny(word, "<>"):
			return goals
		case word[0] != '-' && strings.Trim(word, "0123456789") != "":
			goals = append(goals, word)
		}
	}
	return goals
}
