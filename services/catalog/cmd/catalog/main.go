// Catalog runs the catalog service on PostgreSQL and NATS.
package main

import (
	"github.com/inward-lint/inward/services/catalog"
	"github.com/inward-lint/inward/services/internal/program"
)

func main() {
	program.Service[catalog.Config]{Name: "catalog", Mount: catalog.Mount, Messages: true}.Main()
}
