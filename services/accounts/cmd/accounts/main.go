// Accounts runs the accounts service on PostgreSQL.
package main

import (
	"github.com/inward-lint/inward/services/accounts"
	"github.com/inward-lint/inward/services/internal/program"
)

func main() {
	program.Service[accounts.Config]{
		Name: "accounts", Mount: accounts.Mount,
		Commands: map[string]program.Command{"keygen": accounts.Keygen, "create-admin": accounts.CreateAdmin},
	}.Main()
}
