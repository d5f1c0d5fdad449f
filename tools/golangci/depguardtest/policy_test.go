package depguardtest

import (
	"path"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

var (
	layerNames = []string{"domain", "usecase", "adapter", "Web-2", "wiring"}
	entries    = []string{
		"net", "net/http", "net/http/httptest", "net/http.StatusOK", "database/sql", "database/sql/driver", "log", "log/slog", "os", "os/exec",
		"reflect", "encoding", "go", "time.Now", "github.com/jackc", "github.com/jackc/pgx", "github.com/jackc/pgx/v5/pgtype",
		"github.com/google/uuid", "github.com/google/uuid.UUID", "go.uber.org/zap", "example.org/lib", "example.org/lib/a",
		"example.org/lib/a/b", "example.org/lib/a/b/c", "example.org/lib/a-b", "logistics",
	}
)

type policy struct {
	Version   int
	Preset    string   `yaml:",omitempty"`
	Contexts  []string `yaml:",omitempty"`
	Published []string `yaml:",omitempty"`
	Helpers   []string `yaml:",omitempty"`
	Exclude   []string `yaml:",omitempty"`
	Rules     map[string]string
	Layers    map[string]layer
}

type layer struct {
	Paths           []string `yaml:",flow"`
	MayImport       []string `yaml:"may_import,flow"`
	Forbid          []string `yaml:",flow"`
	ThirdParty      bool     `yaml:"third_party"`
	Allow, Deny     []string `yaml:",flow"`
	Tests, Optional bool
}

// writePolicy writes a random policy, which need not fit the tree.
func (p *project) writePolicy(t *testing.T) {
	// The rule indirect is only slow here.
	rules := map[string]string{"indirect": "off", "unassigned": pick(p.Rand, []string{"warn", "error"})}
	for _, rule := range []string{"context", "layer", "infrastructure", "external"} {
		rules[rule] = pick(p.Rand, []string{"error", "error", "error", "error", "error", "warn", "off"})
	}
	pol := policy{Version: 1, Preset: pick(p.Rand, []string{"", "", "clean"}), Rules: rules, Layers: map[string]layer{}}
	if p.oneIn(2) {
		pol.Contexts = pick(p.Rand, [][]string{{"one", "two"}, {"one/*"}, {"*", "!two"}, {"one", p.folder()}})
		pol.Published = some(p.Rand, []string{"**/api/**", "**/domain", "one", "**/adapter/**"}, 2)
	}
	if p.oneIn(2) {
		pol.Helpers = []string{p.pattern()}
	}
	pol.Exclude = pick(p.Rand, [][]string{
		nil, nil, nil, {"**/gen/**"}, {"**/*.pb.go"}, {"**/gen", "**/mock_*.go"}, {"**/ge[mn]/**", "**/wi?.go"},
		{"**/gen/**", "!one/**"}, {"**/*.pb.go", "**/gen/**", "!**/api/**"}, {"**/gen/**", "!**/*_h.go"},
	})
	names := layerNames[:2+p.IntN(len(layerNames)-1)]
	for _, name := range names {
		pol.Layers[name] = p.layer(slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other == name }))
	}
	text, err := yaml.Marshal(pol)
	if err != nil {
		t.Fatal(err)
	}
	write(t, p.root, ".inward.yml", string(text))
}

func (p *project) layer(others []string) layer {
	l := layer{
		Paths: []string{p.pattern()}, MayImport: some(p.Rand, others, 2), Forbid: some(p.Rand, []string{"io", "logging", "random"}, 2),
		ThirdParty: !p.oneIn(3), Tests: p.oneIn(3), Optional: true,
	}
	for range p.IntN(3) {
		l.Paths = append(l.Paths, pick(p.Rand, []string{"", "", "!"})+p.pattern())
	}
	if p.oneIn(5) {
		l.MayImport = []string{"*"}
	}
	for _, entry := range some(p.Rand, entries, 10) {
		if p.oneIn(2) {
			l.Allow = append(l.Allow, entry)
		} else {
			l.Deny = append(l.Deny, entry)
		}
	}
	return l
}

func (p *project) folder() string {
	return pick(p.Rand, slices.DeleteFunc(slices.Clone(p.folders[1:]), isOdd))
}

func (p *project) pattern() string {
	dir := p.folder()
	parent, name := path.Dir(dir), path.Base(dir)
	_, belowTop, _ := strings.Cut(dir, "/")
	if p.oneIn(4) {
		return pick(p.Rand, []string{
			"**/*_h.go", "**/mock_*.go", "**/wire.go", "**/*_test.go", "**/[ab].go",
			dir + "/*_h.go", dir + "/**/mock_*.go", dir + "/wire.go", dir + "/*.go", dir + "/**/*_h.go",
		})
	}
	return pick(p.Rand, []string{
		dir + "/**", dir + "/**", dir + "/**", dir, "**/" + name + "/**", "**/" + name, path.Join(parent, "*"), path.Join(parent, "*/**"),
		path.Join("*", belowTop, "**"), path.Join(parent, "{"+name+",api}/**"), path.Join(parent, name[:2]+"*/**"), "**",
	})
}
