// Package testbed runs real infrastructure in containers for the tests tagged system.
//
// [Postgres] and [NATS] give a test a database or a broker of its own. [NewNetwork] gives it containers that it
// can kill, restart and cut off. Ports are published on loopback only, so the engine must be on this machine.
// A test that fails prints the end of its containers' logs. Nothing outlives the test binary, even a killed one.
package testbed
