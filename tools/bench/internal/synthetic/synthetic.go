// Package synthetic writes the seeded trees of Go code that the benchmark runs on.
package synthetic

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Shape is a kind of tree.
type Shape string

// The shapes.
const (
	Layers Shape = "layers" // every package is in a layer
	Chains Shape = "chains" // the layers also call long chains of helpers, some of which end in I/O
)

// Spec describes a tree. The same spec gives the same bytes.
type Spec struct {
	Shape Shape
	Files int
	Seed  uint64
}

// Tree is a tree that was written.
type Tree struct {
	Spec
	Dir               string
	Bytes, InnerBytes int // of Go code: in all, and in the domain and the use cases
	Planted           []Violation
}

// Write writes a module, with settings for each linter, to a folder that is new or empty.
func Write(dir string, spec Spec) (*Tree, error) {
	features := spec.Files / FeatureFiles
	if spec.Shape != Layers && spec.Shape != Chains {
		return nil, fmt.Errorf("unknown shape %q; it is %s or %s", spec.Shape, Layers, Chains)
	}
	if features < 2 || spec.Files%FeatureFiles != 0 {
		return nil, fmt.Errorf("the number of files must be a multiple of %d, and at least %d", FeatureFiles, 2*FeatureFiles)
	}
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		return nil, fmt.Errorf("%s is not empty", dir)
	}
	tree := &Tree{Spec: spec, Dir: dir}
	random := rand.New(rand.NewPCG(spec.Seed, 0))
	for feature := range features {
		for _, p := range packagesOf(feature, spec.Shape) {
			// The last feature has the violations, so that a linter must get to the end.
			if err := tree.writePackage(p, random, feature == features-1); err != nil {
				return nil, err
			}
		}
	}
	for name, text := range settings(spec.Shape, features) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			return nil, err
		}
	}
	return tree, nil
}

func (t *Tree) writePackage(p pkg, random *rand.Rand, violate bool) error {
	snippets, err := snippetsOf(p.role)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(t.Dir, p.dir()), 0o755); err != nil {
		return err
	}
	for index := range nouns {
		f := &file{pkg: p, index: index, random: random, imports: map[string]bool{}}
		f.fill(snippets)
		if t.Shape == Chains {
			f.addChain()
		}
		if violate {
			if rule := f.plant(t.Shape); rule != "" {
				t.Planted = append(t.Planted, Violation{f.path(), rule})
			}
		}
		content := f.content()
		t.Bytes += len(content)
		if p.role == domain || p.role == usecase {
			t.InnerBytes += len(content)
		}
		if err := os.WriteFile(filepath.Join(t.Dir, f.path()), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
