package main

import (
	"iter"
	"path/filepath"
	"strings"
)

// access is a line of a test binary's log. The name of a file is absolute.
type access struct{ operation, name string }

func (a access) isOfFile() bool {
	return a.operation == "open" || a.operation == "stat" || a.operation == "chdir"
}

// accesses yields the lines of the log of a test binary that started in dir.
func accesses(log, dir string) iter.Seq2[string, access] {
	return func(yield func(string, access) bool) {
		for line := range strings.Lines(log) {
			var a access
			a.operation, a.name, _ = strings.Cut(strings.TrimSuffix(line, "\n"), " ")
			if a.isOfFile() && !filepath.IsAbs(a.name) {
				a.name = filepath.Join(dir, a.name)
			}
			if a.operation == "chdir" {
				dir = a.name
			}
			if !yield(line, a) {
				return
			}
		}
	}
}

// shortened leaves out repeats, and the files outside the module. go test ignores those too, but only
// after it has resolved the links in each, which can take seconds at every look into its cache.
func shortened(log, dir string) string {
	module := moduleOf(dir)
	realModule := realPath(module)
	inModule := func(name string) bool {
		_, inside := below(module, name)
		if !inside {
			_, inside = below(realModule, realPath(name))
		}
		return inside
	}
	var kept strings.Builder
	seen := map[access]bool{}
	for line, a := range accesses(log, dir) {
		if a.operation == "chdir" || !seen[a] && (!a.isOfFile() || inModule(a.name)) {
			kept.WriteString(line)
		}
		seen[a] = true
	}
	return kept.String()
}

func realPath(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved
	}
	return name
}
