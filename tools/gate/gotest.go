package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func runTests(args []string) error {
	flags := flag.NewFlagSet("gate test", flag.ExitOnError)
	unrelated := flags.String("unrelated", "", "comma-separated top-level `directories` that the programs which these tests start do not read")
	key := flags.String("key", "", "`text` that describes whatever else the tests depend on, such as container images")
	_ = flags.Parse(args) // It exits on an error.

	root, err := findRoot()
	if err != nil {
		return err
	}
	inputs, err := digestInputs(root, strings.Split(*unrelated, ","))
	if err != nil {
		return err
	}
	inputs[programsVariable] = digestPrograms()
	self, err := os.Executable()
	if err != nil {
		return err
	}
	// go test keys its cache on this command too. A new version of this program may observe more.
	wrapper := fmt.Sprintf(`"%s" observe "%s" "%s" %s`, self, root, *unrelated, digestOf(*key, inputs[variableOf("tools/gate")]))

	fmt.Println("Running go test", strings.Join(flags.Args(), " "))
	// make lint runs all of go vet's checks, of which go test would repeat a few.
	cmd := exec.CommandContext(context.Background(), "go", slices.Concat([]string{"test", "-json", "-vet=off", "-exec", wrapper}, flags.Args())...)
	cmd.Env = withoutOwnVariables(os.Environ())
	for name, digest := range inputs {
		cmd.Env = append(cmd.Env, name+"="+digest)
	}
	cmd.Stderr = os.Stderr
	events, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	counted := printEvents(events, slices.Contains(flags.Args(), "-v"))
	if err := errors.Join(cmd.Wait(), counted.report()); err != nil {
		return err
	}
	if counted.Passed+len(counted.Skipped) == 0 {
		return fmt.Errorf("no test matches go test %s", strings.Join(flags.Args(), " "))
	}
	return nil
}

// withoutOwnVariables keeps a test that runs make in a copy of the repository out of this run's records.
func withoutOwnVariables(environment []string) []string {
	return slices.DeleteFunc(environment, func(entry string) bool {
		return strings.HasPrefix(entry, inputPrefix) || strings.HasPrefix(entry, tallyVariable+"=")
	})
}
