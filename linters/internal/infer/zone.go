package infer

// findZones decides, from the top down, which folder's name speaks for each package.
func (f *folder) findZones(zone *folder) {
	switch {
	case f.word == 0:
	case f.isContainer():
		f.word = 0
		if f.isModule {
			zone = nil
		}
	case f.takesOver(zone) && f.isCredible():
		zone = f
	}
	if p := f.own; p != nil && zone != nil {
		p.zone, zone.zone = zone, append(zone.zone, p)
	}
	for _, child := range f.children {
		child.findZones(zone)
	}
}

// takesOver says whether the folder's name counts for more than the one above it. In general a weak
// name under a strong one belongs to the strong one, and of two inner names the deeper wins.
func (f *folder) takesOver(zone *folder) bool {
	switch {
	case zone == nil || zone.word == wiringWord:
		return true
	case zone.word&(strongOuterWords|testWord) != 0:
		return false
	case f.word == testWord:
		return true
	case zone.word&(strongInnerWords|coreWord) != 0:
		return f.word&strongInnerWords != 0 || f.standsOutOf(zone)
	case zone.word&innerWords != 0:
		return f.word&(strongInnerWords|helperWord|portWord) != 0 || f.word&outerWords != 0 && f.all.any((*pkg).isAdapter)
	case zone.word&edgeWords != 0:
		return f.word&strongOuterWords != 0
	case zone.word == sharedWord:
		return f.word&(strongInnerWords|ringWord) != 0 || f.word&(handlerWord|productWord) != 0 && f.all.any((*pkg).isAdapter)
	}
	return false
}

// standsOutOf knows the folders inside an inner layer that are no part of it.
func (f *folder) standsOutOf(zone *folder) bool {
	switch f.word {
	case ringWord, handlerWord, entryWord, productWord:
		// An adapter that is kept beside its port. Were the layer to import it, it would be the layer's own code.
		return f.all.ioShare() >= mostlyPure && f.all.any((*pkg).isAdapter) && !f.all.importers().any(func(p *pkg) bool {
			return zone.holds(p) && !p.under(outerWords|wiringWord) && !p.joinsParts()
		})
	case wiringWord:
		return f.all.imports().any(func(p *pkg) bool { return !zone.holds(p) && p.under(strongOuterWords) }) &&
			!f.all.importers().any(zone.holds)
	case portWord:
		return zone.below&domainWord != 0 // as in application/{domain,port}, where the domain uses the ports
	}
	return false
}

// isCredible refuses an inner name that means something else: an internet domain, a table's rows,
// the core of a framework.
func (f *folder) isCredible() bool {
	switch f.word {
	case entityWord:
		if f.beside()&domainWord != 0 && f.all.ioShare() > 0 && !f.all.importers().any(func(p *pkg) bool { return p.under(domainWord) }) {
			return false
		}
		fallthrough
	case domainWord:
		return f.all.ioShare() <= nearlyPure || f.beside()&(strongInnerWords|serviceWord|appWord|strongOuterWords) != 0
	case coreWord:
		return f.all.ioShare() <= nearlyPure && f.beside()&(outerWords|usecaseWord|applicationWord) != 0 &&
			f.all.importers().any(func(p *pkg) bool { return p.under(outerWords) })
	}
	return true
}

// assignStrongNames settles all that a name or a header settles alone.
func (l *layout) assignStrongNames() {
	for _, p := range l.packages {
		switch {
		case p.named(strongOuterWords):
			p.role = outer
		case p.named(testWord | sharedWord | helperWord):
			p.role = helper
		case p.isMain():
			p.role = wiring
		case len(p.written) == 0 && p.named(storageWord|productWord) && p.isGeneratedAdapter():
			p.role = outer
		case len(p.written) == 0:
			p.role = helper
		case p.named(domainWord | entityWord):
			p.role = domain
		case p.named(coreWord) && p.zone.beside()&(domainWord|entityWord|modelWord) == 0:
			p.role = domain
		case p.named(usecaseWord | coreWord):
			p.role = usecase
		}
	}
}
