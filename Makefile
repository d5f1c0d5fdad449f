# Each target does its own set-up. Tool versions are pinned in the go.mod files under tools/.
# The .mk files beside the code add their own targets, and add to the lists of steps here.

# The shell gets the path as a variable, so that it may hold any character.
export REPOSITORY_ROOT := $(CURDIR)
BIN := "$$REPOSITORY_ROOT"/bin
GATE := $(BIN)/run-gate
PROGRAMS := bin/inward bin/run-gate bin/golangci-lint

modules = $(patsubst %/go.mod,%,$(wildcard $(addsuffix /go.mod,$(1))))
PRODUCT_MODULES := $(call modules,linters services/*)
# The modules under tools/ stay out of go.work, so that their dependencies never reach the product.
# `make extras` checks the release tool; `make lint` and `make test-all` do not.
TOOL_MODULES := $(filter-out tools/release,$(call modules,tools/*))
# packages-with lists the directories below $(2) that hold a file named like $(1). Some tool modules only pin a tool.
packages-with = $(sort $(dir $(shell find $(2) -name testdata -prune -o -name '$(1)' -print)))
modules-with = $(foreach module,$(2),$(if $(call packages-with,$(1),$(module)),$(module)))
TOOL_CODE_MODULES = $(call modules-with,*.go,$(TOOL_MODULES))
TOOL_TESTS = $(addprefix test-,$(call modules-with,*_test.go,$(TOOL_MODULES)))

# The module that bin/inward is built in: the linter's own, or else the one that pins it as a tool.
INWARD_MODULE := $(firstword $(call modules,linters tools/golangci))

# What `make test` runs, and what `make test-all` adds to that. The needs are arguments of tools/setup.sh.
TEST_STEPS := test-services test-coverage test-adapters-if-docker
TEST_NEEDS := compiler containers
MORE_TEST_STEPS = $(TOOL_TESTS)
MORE_TEST_NEEDS :=

# Flags for go test, such as -count=1 to ignore its cache.
TEST_FLAGS ?=
RACE = $(if $(filter 1,$(shell go env CGO_ENABLED)),-race)
# By default each process under the race detector sleeps a second as it exits, and some tests start many.
export GORACE ?= atexit_sleep_ms=0

# The scaffold's tests set this on the command line, to the checks that a change to a service cannot affect.
LINTS_LEFT_OUT :=

# in-each runs a command in each of some modules, and fails at the end if any run failed.
in-each = status=0; for module in $(1); do echo "== $$module"; (cd $$module && $(2)) || status=1; done; exit $$status
# steps makes each of some targets, even after one has failed, and ends with what passed, failed and was skipped.
steps = @$(GATE) steps $(1) -- $(MAKE) --no-print-directory
# This is go test, with its results added to that summary.
GO_TEST = $(GATE) test -timeout 60m $(TEST_FLAGS)
# tests-matching lists the packages below $(2) with a test file that matches the regular expression $(1).
tests-matching = $(sort $(dir $(shell grep -rlE --include='*_test.go' '$(1)' $(addprefix ./,$(2)))))

# test-modules tests some modules with the race detector. The cache of go test sees only the files of a test's
# own module, so a test that reads others is named TestRepository..., and runs with -count=1.
test-modules = status=0; \
	$(GO_TEST) $(RACE) -skip '^TestRepository' $(patsubst %,./%/...,$(1)) || status=1; \
	uncached='$(call tests-matching,^func TestRepository,$(1))'; \
	test -z "$$uncached" || $(GO_TEST) $(RACE) -run '^TestRepository' -count=1 $$uncached || status=1; \
	exit $$status

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help build setup $(PROGRAMS) always
.PHONY: lint lint-arch lint-go lint-go-product lint-go-tools lint-modules lint-workflows test test-all test-unit test-tools

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sort | awk -F':.*## ' '{printf "  %-22s %s\n", $$1, $$2}'

build: bin/inward build-services bin/golangci-lint ## Build every module, each also without go.work, and write bin/
	@$(call in-each,$(PRODUCT_MODULES) $(TOOL_CODE_MODULES),GOWORK=off go build -o /dev/null ./...)

lint: lint-arch bin/run-gate ## Run every lint-* check
	$(call steps,$(filter-out $(LINTS_LEFT_OUT),lint-go-product lint-go-tools lint-generated lint-modules lint-docs lint-workflows))

lint-arch: bin/inward ## Check the architecture, and that the depguard rules match it (seconds)
	bin/inward check
	bin/inward depguard --check

lint-go: lint-go-product lint-go-tools ## Run golangci-lint, with the inward plugin and depguard, on every module

# One run for the whole workspace loads the dependencies once.
lint-go-product: bin/golangci-lint
	@echo "== $(PRODUCT_MODULES)"
	@echo "Running golangci-lint. With empty caches it takes several minutes to load the dependencies."
	@$(BIN)/golangci-lint run $(patsubst %,./%/...,$(PRODUCT_MODULES))

lint-go-tools: bin/golangci-lint
	@$(call in-each,$(TOOL_CODE_MODULES),GOWORK=off $(BIN)/golangci-lint run ./...)

lint-modules: ## Fail if a go.mod or go.sum is not tidy
	@$(call in-each,$(PRODUCT_MODULES) $(TOOL_MODULES),GOWORK=off go mod tidy -diff)

lint-workflows: ## Check the GitHub Actions workflows with actionlint
	@GOWORK=off go -C tools/actionlint tool actionlint -shellcheck= -pyflakes= $(addprefix ../../,$(wildcard .github/workflows/*.yml))

setup: ## Install what the tests need, or say what they will skip (INSTALL=no never installs)
	@tools/setup.sh $(TEST_NEEDS) $(MORE_TEST_NEEDS)

test: bin/run-gate ## Run the everyday tests, with the adapters' in containers, and say what could not run
	@tools/setup.sh $(TEST_NEEDS)
	$(call steps,$(TEST_STEPS))

test-all: setup bin/run-gate ## Run those of make test, and the slow tests too
	$(call steps,$(TEST_STEPS) $(MORE_TEST_STEPS))

test-unit: test-services ## Run the tests that need no Docker, with the race detector

test-tools: $(PROGRAMS) ## Test the modules under tools/; test-tools/NAME tests one
	$(call steps,$(TOOL_TESTS))

# A tool's tests read the whole repository, and the cache of go test sees only the files of their own module.
test-tools/%: $(PROGRAMS) always
	@cd tools/$* && GOWORK=off $(GO_TEST) -count=1 $(patsubst tools/$*/%,./%,$(call packages-with,*_test.go,tools/$*))

bin/inward:
	@test -x $@ || echo "Building inward. The first time, this takes up to a minute."
	@GOWORK=off go -C $(INWARD_MODULE) build -o $(BIN)/ github.com/inward-lint/inward/linters/cmd/inward

bin/run-gate:
	@GOWORK=off go -C tools/gate build -o $(GATE) .

bin/golangci-lint:
	@test -x $@ || echo "Building golangci-lint with the inward plugin. The first time, this takes a few minutes."
	@GOWORK=off go -C tools/golangci build -o $(BIN)/golangci-lint .

include $(wildcard linters/*.mk services/*.mk services/*/*.mk tools/*/*.mk)
