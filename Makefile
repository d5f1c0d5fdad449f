# Each target does its own set-up. Tool versions are pinned in the go.mod files under tools/.

BIN := $(CURDIR)/bin

# The modules under tools/ stay out of go.work, so that their dependencies never reach the product.
PRODUCT_MODULES := linters $(patsubst %/go.mod,%,$(wildcard services/*/go.mod))
# Only a release or a benchmark needs these. `make extras` checks them; `make lint` and `make test` do not.
EXTRA_MODULES := tools/release
TOOL_MODULES := $(filter-out $(EXTRA_MODULES),$(patsubst %/go.mod,%,$(wildcard tools/*/go.mod)))
# Some only pin a tool, and have no code.
modules-with = $(foreach m,$(2),$(if $(shell find $(m) -name '$(1)' | head -1),$(m)))
TOOL_CODE_MODULES = $(call modules-with,*.go,$(TOOL_MODULES))
# The slowest tests come first, so that they do not run alone at the end.
TOOL_TESTS = $(addprefix test-,$(filter tools/scaffold,$(TOOL_MODULES)) $(call modules-with,*_test.go,$(filter-out tools/scaffold,$(TOOL_MODULES))))

# Flags for go test, such as -count=1 to ignore its cache.
TEST_FLAGS ?=

# The scaffold's tests set this on the command line, to the checks that a change to a service cannot affect.
LINTS_LEFT_OUT :=

# in-each runs a command in each of some modules, and fails at the end if any run failed.
in-each = status=0; for module in $(1); do echo "== $$module"; (cd $$module && $(2)) || status=1; done; exit $$status

# tools/gate runs steps side by side, and lets go test cache what it safely can. docs/testing.md explains how.
GATE := $(BIN)/run-gate
PROGRAMS := bin/inward bin/run-gate bin/golangci-lint
side-by-side = @$(GATE) steps $(1) -- $(MAKE) --no-print-directory PROGRAMS_BUILT_IN='$(CURDIR)'
# once-for-tools runs a script, unless it has passed and only services have changed since. No tool imports a service.
once-for-tools = $(GATE) once -unrelated services -- sh -c '$(1)'

# test-tool runs the tests of the module $(1), with the flags $(3). Edits to the top-level directories $(2) do not
# rerun them, unless a test reads a file there itself.
test-tool = @cd $(1) && GOWORK=off $(GATE) test -unrelated '$(2)' -- -timeout 30m $(3) $(TEST_FLAGS)

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help build extras setup $(PROGRAMS) always
.PHONY: lint lint-arch lint-go lint-go-product lint-go-tools lint-modules lint-workflows test test-unit test-tools

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sort | awk -F':.*## ' '{printf "  %-22s %s\n", $$1, $$2}'

build: bin/inward build-services bin/golangci-lint ## Build every module, each also without go.work, and write bin/
	@$(call in-each,$(PRODUCT_MODULES) $(TOOL_CODE_MODULES),GOWORK=off go build -o /dev/null ./...)

lint: lint-arch $(PROGRAMS) ## Run every lint-* check
	$(call side-by-side,$(filter-out $(LINTS_LEFT_OUT),lint-go-product lint-go-tools lint-generated lint-modules lint-docs lint-workflows))

lint-arch: bin/inward ## Check the architecture, and that the depguard rules match it (seconds)
	bin/inward check
	bin/inward depguard --check

lint-go: lint-go-product lint-go-tools ## Run golangci-lint, with the inward plugin and depguard, on every module

# One run for the whole workspace loads the dependencies once.
lint-go-product: bin/golangci-lint
	@echo "== $(PRODUCT_MODULES)"
	@echo "Running golangci-lint. With empty caches it takes several minutes to load the dependencies."
	@$(BIN)/golangci-lint run $(patsubst %,./%/...,$(PRODUCT_MODULES))

lint-go-tools: bin/golangci-lint bin/run-gate
	@$(call once-for-tools,$(call in-each,$(TOOL_CODE_MODULES),GOWORK=off $(BIN)/golangci-lint run ./...))

lint-modules: bin/run-gate ## Fail if a go.mod or go.sum is not tidy
	@$(call in-each,$(PRODUCT_MODULES),GOWORK=off go mod tidy -diff)
	@$(call once-for-tools,$(call in-each,$(TOOL_MODULES),GOWORK=off go mod tidy -diff))

lint-workflows: ## Check the GitHub Actions workflows, and their use of action.yml, with actionlint
	@GOWORK=off go -C tools/actionlint tool actionlint -shellcheck= -pyflakes= $(abspath $(wildcard .github/workflows/*.yml))

setup: ## Install what the tests need, or say what they will skip (INSTALL=no never installs)
	@tools/setup.sh compiler browser graphviz neovim containers compose

# The system tests run alone. Some kernels give all containers together the CPU share of one compiler thread.
# Two steps that have no deadlines use the moments in which the system tests wait.
IN_BACKGROUND := test-tools/scaffold test-tools/golangci
test: setup $(PROGRAMS) ## Run every test, and say what could not run
	$(call side-by-side,-alone test-system-if-docker -background '$(IN_BACKGROUND)' test-system-if-docker \
		$(filter $(IN_BACKGROUND),$(TOOL_TESTS)) test-unit $(filter-out $(IN_BACKGROUND),$(TOOL_TESTS)) test-coverage)

# The race detector would mostly slow these down. SQLite is C translated to Go, and allocates outside Go's heap, where the
# detector sees nothing; its driver stays instrumented. Argon2 works through megabytes that no other code can reach.
UNINSTRUMENTED := modernc.org/sqlite/lib modernc.org/libc/... golang.org/x/crypto/argon2
RACE = $(if $(filter 1,$(shell go env CGO_ENABLED)),-race $(patsubst %,-gcflags=%=-race=false,$(UNINSTRUMENTED)))
# By default each process under the race detector sleeps a second as it exits, and some tests start many.
test-race = GORACE=atexit_sleep_ms=0 $(GATE) test -unrelated $(2) -- $(RACE) -timeout 30m $(TEST_FLAGS) $(patsubst %,./%/...,$(1))

test-unit: bin/run-gate ## Run the tests that need no Docker, with the race detector
	@status=0; \
	$(if $(RACE),,$(GATE) skip 'the race detector' 'it needs cgo and a C compiler' || status=1;) \
	$(call test-race,linters,services) || status=1; \
	$(call test-race,$(filter services/%,$(PRODUCT_MODULES)),linters) || status=1; \
	exit $$status

test-tools: $(PROGRAMS) ## Test the tools, the browser pages and the gate itself; test-tools/NAME tests one module
	$(call side-by-side,$(TOOL_TESTS))

test-tools/%: $(PROGRAMS) always
	$(call test-tool,tools/$*,services,./...)

# With ./..., go test would also load all of golangci-lint, which has no test here.
packages-with-tests = $(sort $(dir $(shell cd $(1) && find . -name testdata -prune -o -name '*_test.go' -print)))

# The tests of the linter's integrations need not run again because a service changed. The one that lints this repository does.
test-tools/golangci: $(PROGRAMS) always
	$(call test-tool,tools/golangci,services,-skip ThisRepository $(call packages-with-tests,tools/golangci))
	$(call test-tool,tools/golangci,,-run ThisRepository ./gatetest)

extras: $(PROGRAMS) ## Build, lint and test the tools that only a release or a benchmark needs
	@tools/setup.sh pre-commit
	@$(call in-each,$(EXTRA_MODULES),export GOWORK=off && go mod tidy -diff && go build -o /dev/null ./... && $(BIN)/golangci-lint run ./...)
	$(call side-by-side,$(addprefix test-,$(call modules-with,*_test.go,$(EXTRA_MODULES))))

# The steps of a run, and any make that their tests start, take the programs that the run has built.
ifeq ($(PROGRAMS_BUILT_IN),$(CURDIR))
$(PROGRAMS): ; @:
else
bin/inward:
	@test -x $@ || echo "Building inward. The first time, this takes up to a minute."
	@GOWORK=off go -C linters build -o $(BIN)/ ./cmd/inward

bin/run-gate:
	@GOWORK=off go -C tools/gate build -o $(GATE) .

bin/golangci-lint:
	@test -x $@ || echo "Building golangci-lint with the inward plugin. The first time, this takes a few minutes."
	@GOWORK=off go -C tools/golangci build -o $(BIN)/golangci-lint .
endif

include services/services.mk services/system.mk $(wildcard tools/*/*.mk)
