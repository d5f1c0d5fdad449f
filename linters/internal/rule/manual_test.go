package rule_test

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/inward-lint/inward/linters/internal/rule"
	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
)

const schemaFile = "../../inward.schema.json"

var schemaRules = regexp.MustCompile(`("propertyNames": \{\s*"enum": \[)[^\]]*`)

var update = flag.Bool("update", false, "rewrite the page of rules and the schema's list of them")

const manualIntro = `<!-- Generated from the rules' own texts: go -C linters test ./internal/rule -update -->

# Rules

` + "`inward explain RULE`" + ` prints the same text. Every rule is an error by default, unless its summary says that it is a warning;
[the policy](policy.md) sets severities. Of the first four rules, only the first that an import breaks is reported,
but an error takes precedence over a warning. [The glossary](README.md#glossary) defines the terms.

`

var markdown = strings.NewReplacer("*", `\*`, "[", `\[`, "]", `\]`)

func manual() string {
	var b strings.Builder
	var links []string
	for _, doc := range rule.All() {
		links = append(links, fmt.Sprintf("[%s](#%[1]s)", doc.Name))
	}
	b.WriteString(manualIntro + strings.Join(links, ",\n") + "\n")
	for _, doc := range rule.All() {
		language := "go"
		if !strings.HasPrefix(doc.Bad, "package ") {
			language = "yaml"
		}
		fmt.Fprintf(&b, "\n## %s\n\n%s\n\n%s\n", doc.Name, markdown.Replace(doc.Summary), markdown.Replace(doc.Why))
		fmt.Fprintf(&b, "\nReported:\n\n```%s\n%s\n```\n\nRepaired:\n\n```%[1]s\n%[3]s\n```\n", language, doc.Bad, doc.Good)
	}
	return b.String()
}

func TestRepositoryPageOfRulesIsCurrent(t *testing.T) {
	manualFile := treetest.InRepository(t, "docs/rules.md")
	if *update {
		if err := os.WriteFile(manualFile, []byte(manual()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if read(t, manualFile) != manual() {
		t.Error("docs/rules.md differs from the rules' texts; run: go -C linters test ./internal/rule -update")
	}
}

func TestTheSchemaListsEveryRule(t *testing.T) {
	var names []string
	for _, r := range rule.All() {
		names = append(names, strconv.Quote(string(r.Name)))
	}
	schema := read(t, schemaFile)
	current := schemaRules.ReplaceAllString(schema, "${1}"+strings.Join(names, ", "))
	if *update {
		if err := os.WriteFile(schemaFile, []byte(current), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if current != schema || !schemaRules.MatchString(schema) {
		t.Error("the schema's list of rules is stale; run: go -C linters test ./internal/rule -update")
	}
}
