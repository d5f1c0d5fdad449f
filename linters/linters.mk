.PHONY: test-linter test-linter-newest-go

TEST_STEPS += test-linter
MORE_TEST_STEPS += test-linter-newest-go
TEST_NEEDS += graphviz neovim
test-unit: test-linter

test-linter: bin/run-gate ## Test the linter, with the race detector
	@$(call test-modules,linters)

# The release tool names the Go that builds the archives. Its parser and library differ from those of go.mod's.
RELEASE_TOOLCHAIN = $(shell sed -n 's/^const toolchain = "\(.*\)"$$/\1/p' tools/release/platform.go)

test-linter-newest-go: bin/run-gate ## Test the linter with the Go that builds its releases
	@GOTOOLCHAIN=$(or $(RELEASE_TOOLCHAIN),$(error tools/release/platform.go names no toolchain)) $(GO_TEST) -count=1 ./linters/...
