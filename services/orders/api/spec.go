// Package api is all that other contexts may know of orders.
package api

import _ "embed" // for Spec

// Spec is the OpenAPI document that the client and the server are generated
// from, and that every request is validated against.
//
//go:embed openapi.yaml
var Spec string
