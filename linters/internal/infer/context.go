package infer

import "slices"

// contexts returns the folders that each hold a domain and more layers of their own, if there are
// several side by side.
func (l *layout) contexts() []*folder {
	var found []*folder
	var search func(f *folder)
	search = func(f *folder) {
		own := slices.DeleteFunc(slices.Clone(f.children), func(c *folder) bool { return !c.isContext() })
		if len(own) < 2 {
			own = nil
		}
		found = append(found, own...)
		for _, child := range f.children {
			if !slices.Contains(own, child) {
				search(child)
			}
		}
	}
	search(l.root)
	return found
}

func (f *folder) isContext() bool {
	if len(f.zone) > 0 || wordOf(f.name)&(sharedWord|coreWord) != 0 || f.name == "internal" {
		return false
	}
	top := f
	if internal := f.child("internal"); internal != nil {
		top = internal
	}
	return f.all.has(outer) && slices.ContainsFunc(top.children, func(c *folder) bool {
		return c.word&(domainWord|entityWord) != 0 && c.zone.has(domain) || c.name == "biz" && c.zone.has(usecase)
	})
}

// published returns the folders at the top of the contexts that are named as an offer to the others.
func published(contexts []*folder) []*folder {
	var found []*folder
	for _, context := range contexts {
		for _, child := range context.children {
			if hasEnding(child.name, publishedEndings) {
				found = append(found, child)
			}
		}
	}
	return found
}
