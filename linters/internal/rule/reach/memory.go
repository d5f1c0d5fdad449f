package reach

import (
	"cmp"
	"sync/atomic"
)

// memory is what searches have found out about a node. It needs no lock, because searches that
// race find the same. A nil memory keeps nothing.
type memory struct{ way atomic.Pointer[Way] }

// These stand in a memory in place of a way.
var (
	noRefusal = &Way{} // nothing in the node itself is refused, and no more is known
	noWay     = &Way{}
)

func (m *memory) isInspected() bool {
	return m != nil && m.way.Load() != nil
}

// recall returns the node's shortest way or nil, and whether that is final.
func (m *memory) recall() (way *Way, final bool) {
	if m == nil {
		return nil, false
	}
	switch way := m.way.Load(); way {
	case nil, noRefusal:
		return nil, false
	case noWay:
		return nil, true
	default:
		return way, true
	}
}

// inspected records the node's way of one step, or nil.
func (m *memory) inspected(way *Way) {
	if m != nil {
		m.way.CompareAndSwap(nil, cmp.Or(way, noRefusal))
	}
}

// settle records the node's shortest way, or nil.
func (m *memory) settle(way *Way) {
	if m != nil {
		m.way.Store(cmp.Or(way, noWay))
	}
}
