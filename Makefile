# Each target does its own set-up. Tool versions are pinned in the go.mod files under tools/.

BIN := $(CURDIR)/bin

# The modules under tools/ stay out of go.work, so that their dependencies never reach the product.
PRODUCT_MODULES := linters $(patsubst %/go.mod,%,$(wildcard services/*/go.mod))
TOOL_MODULES := $(patsubst %/go.mod,%,$(wildcard tools/*/go.mod))
# Some only pin a tool, and have no code.
TOOL_CODE_MODULES := $(foreach m,$(TOOL_MODULES),$(if $(shell find $(m) -name '*.go' | head -1),$(m)))

# in-each runs a command in each of some modules, and fails at the end if any run failed.
in-each = @status=0; for module in $(1); do echo "== $$module"; (cd $$module && $(2)) || status=1; done; exit $$status

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help build lint lint-arch lint-go lint-modules lint-workflows test test-unit test-tools bin/inward bin/golangci-lint

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sort | awk -F':.*## ' '{printf "  %-22s %s\n", $$1, $$2}'

build: bin/inward build-services bin/golangci-lint ## Build every module, each also without go.work, and write bin/
	$(call in-each,$(PRODUCT_MODULES) $(TOOL_CODE_MODULES),GOWORK=off go build -o /dev/null ./...)

lint: lint-arch lint-go lint-generated lint-modules lint-workflows ## Run every lint-* check

lint-arch: bin/inward ## Check the architecture, and that the depguard rules match it (seconds)
	bin/inward check
	bin/inward depguard --check

lint-go: bin/golangci-lint ## Run golangci-lint, with the inward plugin and depguard, on every module
	@echo "With empty caches, golangci-lint takes several minutes to load the dependencies."
	$(call in-each,$(PRODUCT_MODULES),$(BIN)/golangci-lint run ./...)
	$(call in-each,$(TOOL_CODE_MODULES),GOWORK=off $(BIN)/golangci-lint run ./...)

lint-modules: ## Fail if a go.mod or go.sum is not tidy
	$(call in-each,$(PRODUCT_MODULES) $(TOOL_MODULES),GOWORK=off go mod tidy -diff)

lint-workflows: ## Check the GitHub Actions workflows with actionlint
	GOWORK=off go -C tools/actionlint tool actionlint -shellcheck= -pyflakes= $(abspath $(wildcard .github/workflows/*.yml))

test: test-unit test-coverage test-tools test-system-if-docker ## Run every test

# By default each process under the race detector sleeps a second as it exits, and some tests start many.
test-unit: ## Run the tests that need no Docker, with the race detector
	$(call in-each,$(PRODUCT_MODULES),GORACE=atexit_sleep_ms=0 go test -race ./...)

# These tests run other programs on copies of the tree, which the test cache cannot see.
test-tools: bin/golangci-lint ## Test the gate itself, through golangci-lint, depguard and go vet
	$(call in-each,$(TOOL_CODE_MODULES),GOWORK=off go test -count=1 -timeout 30m ./...)

bin/inward:
	GOWORK=off go -C linters build -o $(BIN)/ ./cmd/inward

bin/golangci-lint:
	@test -x $@ || echo "Building golangci-lint with the inward plugin. The first time, this takes a few minutes."
	GOWORK=off go -C tools/golangci build -o $(BIN)/golangci-lint .

include services/services.mk services/system.mk $(wildcard tools/*/*.mk)
