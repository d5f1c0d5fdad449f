package rule

import (
	"slices"

	"github.com/inward-lint/inward/linters/internal/input/policy"
	"github.com/inward-lint/inward/linters/internal/input/source"
	"github.com/inward-lint/inward/linters/internal/model/finding"
	"github.com/inward-lint/inward/linters/internal/rule/reach"
	"github.com/inward-lint/inward/linters/internal/support/parallel"
)

var indirectRule = Rule{
	Name:     finding.Indirect,
	Severity: finding.Error,
	allFiles: (*Run).checkIndirect,

	Summary: "A transitive dependency on something forbidden, through helpers or unassigned packages.",
	Why: "Moving forbidden code into a helper does not remove the dependency. A declaration depends on everything that it " +
		"mentions, and a type on its methods, so the pure part of a helper stays usable. Each use is reported with its shortest " +
		"chain. The import is reported if it has an effect by itself: through an init function, a call that initialises a " +
		"variable, or a blank import. With reach: package, only the import is reported, whenever the helper imports or uses " +
		"anything forbidden. The search stops at packages in a layer, which are checked separately, and at those listed under " +
		"kinds. A published package may call into its own context, but may not expose that context's private types.",
	Bad: `package domain

import "example.com/shop/rates" // rates.Today calls net/http

func InEuros(cents float64) float64 { return cents * rates.Today() }`,
	Good: `package domain

func InEuros(cents, rate float64) float64 { return cents * rate }`,
}

// checkIndirect searches once for each layer and once for each context, not for each pair of them.
func (r *Run) checkIndirect(files []File) {
	p := r.policy
	isOpen := openUnder(p)
	files = slices.DeleteFunc(slices.Clone(files), func(f File) bool {
		return f.Place.Layer == nil || !slices.ContainsFunc(f.Imports, func(imp source.Import) bool { return isOpen(imp.Target.Package) })
	})

	var all []*source.File
	ofLayer, ofContext := map[*policy.Layer][]*source.File{}, map[string][]*source.File{}
	for _, f := range files {
		l := f.Place.Layer
		byLayer, byContext := l.LimitsOutside() || l.LimitsLayers(), len(p.Contexts) > 0 && !joinsContexts(f.Place)
		if byLayer {
			ofLayer[l] = append(ofLayer[l], f.File)
		}
		if byContext {
			ofContext[f.Place.Context] = append(ofContext[f.Place.Context], f.File)
		}
		if byLayer || byContext {
			all = append(all, f.File)
		}
	}
	network := reach.NewNetwork(all, isOpen)
	helpers := network.Files()
	r.dependOn(helpers)

	layerWays, contextWays := map[*policy.Layer]*reach.Ways{}, map[string]*reach.Ways{}
	for l, group := range ofLayer {
		layerWays[l] = search(p, network.Behind(group), newLayerBarrier(p, l))
	}
	if prying := filesThatImportPrivate(p, helpers); len(prying) > 0 {
		for context, group := range ofContext {
			contextWays[context] = search(p, network.Behind(group), contextBarrier{p, &policy.Place{Context: context}, prying})
		}
	}
	parallel.Each(files, func(f File) {
		binding := searches{layerWays[f.Place.Layer]}
		if !joinsContexts(f.Place) {
			binding = append(binding, contextWays[f.Place.Context])
		}
		binding = slices.DeleteFunc(binding, func(w *reach.Ways) bool { return w == nil })
		var v Verdict
		last := &reach.Way{}
		for way := range binding.waysFrom(f.File) {
			if way.End != last.End || way.Reason != last.Reason { // A file's findings mostly share these long texts.
				v, last = verdictOn(way.Way, f.Place.Layer), way.Way
			}
			r.reportWay(f, way, v, binding)
		}
	})
}

// verdictOn leaves out the chain.
func verdictOn(way *reach.Way, l *policy.Layer) Verdict {
	return Verdict{
		Rule:   finding.Indirect,
		Reason: "reaches " + way.End + ", which " + way.Reason,
		Fix: "Have an outer layer call the helper and pass in the result, or split the part that " + l.Name +
			" needs from the part that reaches " + way.End + ".",
		Key: "reach",
	}
}

func (r *Run) reportWay(f File, way wayIn, v Verdict, binding searches) {
	chain := way.chain(f.File)
	target, subject := way.imp.Path+"."+way.symbol, chain[0].Symbol
	if way.symbol == reach.OnImport {
		target, subject = way.imp.Path, "importing "+subject
	}
	r.report(f, way.at, finding.Finding{
		Rule:    finding.Indirect,
		Target:  target,
		Message: subject + " " + v.Reason,
		Fix:     v.Fix,
		Chain:   chain,
		Ends:    func() []string { return binding.ends(way.imp.Target.Package, way.symbol) },
	})
}
