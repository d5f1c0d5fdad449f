package effect

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// globPrefix starts every pattern entry; the rest is a pattern for the repository's name.
const globPrefix = "github.com/*/"

// record is one line of the data.
type record struct {
	file    string
	line    int
	kind    Kinds
	path    string
	symbols []string
}

// readRecords calls visit for each entry of each data file.
func readRecords(files fs.FS, visit func(record)) error {
	names, err := fs.Glob(files, "data/*.txt")
	if err != nil {
		return fmt.Errorf("list the catalogue: %w", err)
	}
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return fmt.Errorf("read the catalogue: %w", err)
		}
		number := 0
		for line := range strings.Lines(string(text)) {
			number++
			line, _, _ = strings.Cut(line, "#")
			fields := strings.Fields(line)
			if len(fields) == 0 {
				continue
			}
			r, err := parseRecord(fields)
			if err != nil {
				return fmt.Errorf("%s:%d: %w", name, number, err)
			}
			r.file, r.line = name, number
			visit(r)
		}
	}
	return nil
}

func parseRecord(fields []string) (record, error) {
	kind, ok := ParseKind(fields[0])
	if !ok && fields[0] != "pure" {
		return record{}, fmt.Errorf("unknown kind %q: want %s or pure", fields[0], All)
	}
	if len(fields) == 1 {
		return record{}, errors.New("no package after the kind")
	}
	r := record{kind: kind, path: fields[1], symbols: fields[2:]}
	if !strings.Contains(r.path, "*") {
		return r, nil
	}
	name, ok := strings.CutPrefix(r.path, globPrefix)
	if !ok || strings.Contains(name, "/") || len(r.symbols) > 0 {
		return record{}, fmt.Errorf("pattern %s: want %sNAME and no symbols", r.path, globPrefix)
	}
	if _, err := path.Match(name, ""); err != nil {
		return record{}, fmt.Errorf("pattern %s: %w", r.path, err)
	}
	return r, nil
}
