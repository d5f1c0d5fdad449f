package synthetic

import (
	"embed"
	"strings"
)

// Each file holds the snippets of one role. A line that starts with == opens a snippet and names its
// imports. $T and $t stand for the file's noun, $N for a fresh name, and $I for a number.
//
//go:embed snippets/*.txt
var snippetFiles embed.FS

// snippet is some declarations with the imports that they need.
type snippet struct {
	imports []string // standard paths, or the names of the feature's own packages
	text    string
}

// snippetsOf returns the snippets of a role. Every file starts with the first.
func snippetsOf(role string) ([]snippet, error) {
	data, err := snippetFiles.ReadFile("snippets/" + role + ".txt")
	if err != nil {
		return nil, err
	}
	var snippets []snippet
	for line := range strings.Lines(string(data)) {
		if imports, ok := strings.CutPrefix(line, "=="); ok {
			snippets = append(snippets, snippet{imports: strings.Fields(imports)})
		} else {
			snippets[len(snippets)-1].text += line
		}
	}
	return snippets, nil
}
