// Golangci is golangci-lint with the inward plugin. It links GPL code, and so is under the GPL,
// version 3, and in a module of its own that nothing else imports.
package main

import (
	"fmt"
	"os"

	"github.com/golangci/golangci-lint/v2/pkg/commands"
	"github.com/golangci/golangci-lint/v2/pkg/exitcodes"

	_ "github.com/inward-lint/inward/linters/plugin"
)

func main() {
	// With no version, golangci-lint keys its cache on this program, so a rebuilt plugin drops it.
	if err := commands.Execute(commands.BuildInfo{}); err != nil {
		fmt.Fprintln(os.Stderr, "golangci-lint:", err)
		os.Exit(exitcodes.Failure)
	}
}
