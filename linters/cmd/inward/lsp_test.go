package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/inward-lint/inward/linters/internal/testkit/treetest"
)

// Neovim is set up with the lines in the manual.
func TestRepositoryNeovimSetUpShowsAFindingAndAppliesTheWaiver(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("Neovim is not installed")
	}
	t.Parallel()
	manual, err := os.ReadFile(treetest.InRepository(t, "docs/editors.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, setUp, _ := strings.Cut(string(manual), "```lua")
	setUp, _, _ = strings.Cut(setUp, "```")
	home := t.TempDir()
	treetest.WriteFile(t, home, "init.lua", setUp)

	const saved = "package domain\n"
	root := treetest.Write(t, "")
	treetest.WriteFile(t, root, "domain/order.go", saved)
	order := filepath.Join(root, "domain", "order.go")
	nvim := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-i", "NONE", "-u", filepath.Join(home, "init.lua"),
		"-c", "luafile testdata/neovim.lua", "-c", "cquit", order)
	nvim.Env = nvim.Environ()
	for _, kind := range []string{"CONFIG", "CACHE", "DATA", "STATE"} {
		nvim.Env = append(nvim.Env, "XDG_"+kind+"_HOME="+home)
	}
	if out, err := nvim.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if onDisk, err := os.ReadFile(order); err != nil || string(onDisk) != saved {
		t.Errorf("the file was saved as %q, %v", onDisk, err)
	}
}
