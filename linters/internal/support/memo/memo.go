// Package memo remembers the results of a function.
package memo

import "sync"

// Map computes the value of each key once. The zero value is empty, and it is safe for concurrent use.
type Map[K comparable, V any] struct{ values sync.Map }

type entry[V any] struct {
	once  sync.Once
	value V
}

// Get returns the value of a key. Callers that ask for a key while it is computed wait for it, so
// compute must not ask for its own key.
func (m *Map[K, V]) Get(key K, compute func(K) V) V {
	found, ok := m.values.Load(key)
	if !ok {
		found, _ = m.values.LoadOrStore(key, &entry[V]{})
	}
	e := found.(*entry[V])
	e.once.Do(func() { e.value = compute(key) })
	return e.value
}
