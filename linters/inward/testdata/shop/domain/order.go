package domain

import (
	"os"
	_ "os/exec" // want `^infrastructure: os/exec is for I/O, and domain forbids io\. Fix: `

	_ "example.com/shop/adapter" // want `^layer: example.com/shop/adapter is in the layer adapter`
	"example.com/shop/rates"
)

var _ = os.Getenv // want `^effect: os.Getenv`

var _ = rates.Today // want `^indirect: .* Chain: rates.Today \(domain/order.go:13\) -> os.Getenv \(rates/rates.go:5\)`

var _ = os.Exit //inward:allow effect -- a waived finding is not reported
