// Package systemtest runs the whole shop in containers: under faults, to see that nothing is lost, and under load,
// to measure it. Its files are tagged system. docs/testing.md and docs/shop-performance.md describe them.
package systemtest
