package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// layerTable links each layer to its record, from the named page.
func layerTable(layers []layer, page string) string {
	toRoot := strings.Repeat("../", strings.Count(page, "/"))
	var b strings.Builder
	b.WriteString("| Layer | Holds | Where | May import | Refuses |\n|---|---|---|---|---|\n")
	for _, l := range layers {
		name := l.name
		if adr := l.word("adr"); adr != "" {
			name = fmt.Sprintf("[%s](%s%s)", l.name, toRoot, adr)
		}
		imports := cmp.Or(strings.Join(l.settings["may_import"], ", "), "no other layer")
		if l.importsAnything() {
			imports = "every layer"
		}
		for _, text := range []string{name, l.word("about"), code(l.settings["paths"]), imports, l.refusals()} {
			b.WriteString("| " + strings.ReplaceAll(strings.Join(strings.Fields(text), " "), "|", `\|`) + " ")
		}
		b.WriteString("|\n")
	}
	return b.String()
}

func (l layer) importsAnything() bool {
	return slices.Contains(l.settings["may_import"], "*")
}

func (l layer) refusals() string {
	var parts []string
	add := func(format, value string) {
		if value != "" {
			parts = append(parts, fmt.Sprintf(format, value))
		}
	}
	add("%s", strings.Join(l.settings["forbid"], ", "))
	if l.word("third_party") == "false" {
		parts = append(parts, "third parties")
	}
	add("%s", code(l.settings["deny"]))
	add("but allows %s", code(l.settings["allow"]))
	add("the tags %s", strings.Join(l.settings["forbid_tags"], ", "))
	add("%s types in its API", strings.Join(l.settings["hides"], ", "))
	add("interfaces of over %s methods", l.word("max_interface_methods"))
	return strings.Join(parts, "; ")
}

func code(list words) string {
	if len(list) == 0 {
		return ""
	}
	return "`" + strings.Join(list, "`, `") + "`"
}
