package cli

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
)

const regenerate = "go -C linters test ./internal/front/cli -update"

const referenceIntro = "<!-- Generated from the commands: " + regenerate + " -->\n\n# Commands\n\n" +
	"Without a command, `inward` runs `check`. `--help` prints the text below with examples, and `--version` prints the version.\n"

var update = flag.Bool("update", false, "rewrite the command reference")

// guides gives the page that says more about each command.
var guides = map[string]string{
	"baseline":   "[The baseline](policy.md#the-baseline)",
	"check":      "[Report formats](ci-formats.md)",
	"classify":   "[Kinds](policy.md#kinds-and-unknown-libraries)",
	"completion": "[Installing](install.md)",
	"depguard":   "[depguard](depguard.md)",
	"diff":       "[Reviewing a change](review.md)",
	"explain":    "[Explanations](agents.md#explain)",
	"graph":      "[Dependency graphs](graph.md)",
	"hook":       "[Coding agents](agents.md#hook)",
	"import":     "[Switching](switching.md)",
	"init":       "[Adopting inward](adopting.md)",
	"lsp":        "[Editors](editors.md)",
	"mcp":        "[Coding agents](agents.md#mcp)",
}

func reference(t *testing.T) string {
	t.Helper()
	root := Env{}.rootCommand()
	root.InitDefaultCompletionCmd()
	var b strings.Builder
	b.WriteString(referenceIntro)
	for _, cmd := range root.Commands() {
		if guides[cmd.Name()] == "" {
			t.Errorf("the command %s has no guide", cmd.Name())
		}
		fmt.Fprintf(&b, "\n## %s\n\n```text\n%s```\n\nSee %s.\n", cmd.Name(), help(cmd), guides[cmd.Name()])
	}
	return b.String()
}

func help(cmd *cobra.Command) string {
	cmd.DisableFlagsInUseLine = true
	if cmd.HasSubCommands() {
		var names []string
		for _, sub := range cmd.Commands() {
			names = append(names, sub.Name())
		}
		return fmt.Sprintf("%s %s\n\n%s.\n", cmd.UseLine(), strings.Join(names, "|"), cmd.Short)
	}
	text := cmd.UseLine() + "\n\n" + cmd.Long + "\n"
	if cmd.HasFlags() {
		text += "\n" + cmd.Flags().FlagUsages()
	}
	return text
}

func TestRepositoryCommandReferenceIsCurrent(t *testing.T) {
	referenceFile, want := treetest.InRepository(t, "docs/commands.md"), reference(t)
	if *update {
		if err := os.WriteFile(referenceFile, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(referenceFile)
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(got), "\r", "") != want {
		t.Error("docs/commands.md differs from the commands; run: " + regenerate)
	}
}
