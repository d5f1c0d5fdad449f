package policy

import (
	"fmt"
	"path"

	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/model/pattern"
)

// Place is where a folder or file stands in the architecture. It is shared, and never changed.
type Place struct {
	Dir       string // its folder; "" for a place that stands for a whole layer or context
	Layer     *Layer // nil for a helper and for unassigned code
	Helper    bool
	Pattern   *pattern.Pattern // the one that decided; nil for unassigned code and an unclaimed main
	Context   string           // the folder of its bounded context; "" for none
	Published bool
	Exempt    bool   // the policy has only contracts, so code needs no layer
	Rival     *Place // another claim that is just as specific, which makes the policy wrong

	folder pattern.Path // Dir, ready for matching
}

// Unassigned says whether the place is in no layer and no helper.
func (pl *Place) Unassigned() bool {
	return pl.Layer == nil && !pl.Helper
}

// LayerName returns the name of the layer, and "" for none.
func (pl *Place) LayerName() string {
	if pl.Layer == nil {
		return ""
	}
	return pl.Layer.Name
}

// OfFolder returns the place of a folder, given from the root. Importers see this place.
func (p *Policy) OfFolder(dir string) *Place {
	if known, ok := p.folders.Load(dir); ok {
		return known.(*Place)
	}
	if source.Beside(dir) {
		return &Place{Dir: dir, folder: pattern.Folder(dir)} // The project's code beside the root is outside every pattern.
	}
	folder := pattern.Folder(dir)
	place := p.claimFolder(dir, folder)
	place.Dir, place.folder, place.Exempt = dir, folder, p.OnlyContracts()
	place.Published = p.Published.Matches(folder)
	if p.Contexts.Matches(folder) {
		place.Context = dir
	} else if len(p.Contexts) > 0 && path.Dir(dir) != dir {
		place.Context = p.OfFolder(path.Dir(dir)).Context
	}
	known, _ := p.folders.LoadOrStore(dir, &place)
	return known.(*Place)
}

// OfFile returns the place whose rules a file obeys. packageName may be "" if it is not known.
func (p *Policy) OfFile(name, packageName string) *Place {
	place := p.OfFolder(path.Dir(name))
	if p.namesFiles {
		if own := p.claim(place.folder.File(name)); own.Pattern != place.Pattern || own.Rival != nil {
			own.Dir, own.Exempt, own.Context, own.Published = place.Dir, place.Exempt, place.Context, place.Published
			place = new(own)
		}
	}
	if packageName == "main" && place.Unassigned() && p.mainLayer != nil {
		return &Place{Dir: place.Dir, Layer: p.mainLayer, Context: place.Context, Published: place.Published}
	}
	return place
}

// claimFolder lets file patterns place a folder too, when they take every file that it has or may get.
// Otherwise no import between two layers of such patterns would be refused.
func (p *Policy) claimFolder(dir string, folder pattern.Path) Place {
	if !p.namesFiles {
		return p.claim(folder)
	}
	anyFile := p.claim(folder.File("\x00.go")) // Only a wildcard matches this name.
	if p.tree == nil || p.tree.Package(dir) == nil {
		return anyFile
	}
	var shared *Place
	for _, name := range p.tree.Package(dir).Paths() {
		file := folder.File(name)
		if file.IsTest() {
			continue
		}
		if own := p.claim(file); shared == nil {
			shared = new(own)
		} else if own.Layer != shared.Layer || own.Helper != shared.Helper {
			return anyFile
		}
	}
	if shared == nil {
		return anyFile
	}
	return *shared
}

// claim finds the layer or helper with the most specific pattern.
func (p *Policy) claim(at pattern.Path) Place {
	best, isHelper := p.Helpers.Best(at)
	place := Place{Helper: isHelper, Pattern: best.Pattern}
	for _, l := range p.Layers {
		match, ok := l.Paths.Best(at)
		switch {
		case !ok:
		case best.Pattern == nil || match.Compare(best) > 0:
			best, place = match, Place{Layer: l, Pattern: match.Pattern}
		case match.Compare(best) == 0:
			place.Rival = &Place{Layer: l, Pattern: match.Pattern}
		}
	}
	return place
}

// Tie returns the problem of a path whose place has a rival.
func (p *Policy) Tie(name string, place *Place) finding.Problem {
	owner := func(pl *Place) string {
		if pl.Helper {
			return fmt.Sprintf("%q of helpers", pl.Pattern.Text)
		}
		return fmt.Sprintf("%q of layer %s", pl.Pattern.Text, pl.Layer.Name)
	}
	return finding.Problem{
		Position: finding.Position{File: p.File, Line: max(place.Pattern.Line, place.Rival.Pattern.Line)},
		Message: fmt.Sprintf("%s and %s tie for %s; make one more specific, or remove the match with !",
			owner(place), owner(place.Rival), name),
	}
}
