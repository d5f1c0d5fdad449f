// Package gatetest tests the gate as its users run it: the command, go vet and golangci-lint.
package gatetest
