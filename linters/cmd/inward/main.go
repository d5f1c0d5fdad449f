// Inward fails a build when a dependency points outward. Run inward --help for its commands.
// It also runs under go vet -vettool.
package main

import (
	"fmt"
	"os"

	"github.com/inward-lint/inward/linters/internal/front/analyzer"
	"github.com/inward-lint/inward/linters/internal/front/cli"
	"github.com/inward-lint/inward/linters/internal/model/effect"
)

// prepare does what shortens a run, beside the run itself.
func prepare(args []string) {
	if isServer := len(args) > 0 && (args[0] == "lsp" || args[0] == "mcp"); !isServer {
		tuneHeap()
	}
	effect.OfPackage("os") // This loads the catalogue while the policy is read and the tree is listed.
}

func main() {
	if !analyzer.CalledByVet(os.Args[1:]) {
		go prepare(os.Args[1:])
		os.Exit(cli.Main())
	}
	if err := analyzer.ServeVet(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
