// Orders runs the ordering service on PostgreSQL and NATS.
package main

import (
	"github.com/inward-lint/inward/services/internal/program"
	"github.com/inward-lint/inward/services/orders"
)

func main() {
	program.Service[orders.Config]{Name: "orders", Mount: orders.Mount, Messages: true}.Main()
}
