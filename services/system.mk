# System tests: the test files tagged system, which run against containers.

# Flags for go test, such as -run or -v.
SYSTEM_TEST_FLAGS ?=

# The benchmarks to run, as for go test's -bench.
BENCH ?= .

# The shop is every service in one process, and its tests run it as one.
TESTED_IN_CONTAINERS = $(filter-out services/shop/%,$(SERVICE_COMMANDS))

.PHONY: images test-system test-system-if-docker test-upgrade bench-shop

images: ## Pull or build the images that system tests run (TEST_IMAGES=local never pulls)
	@tools/images/ensure.sh
	@echo "Building the images of $(notdir $(SERVICE_COMMANDS))."
	@tools/images/service.sh $(SERVICE_COMMANDS) >/dev/null

test-system: bin/run-gate ## Run the system tests in containers (needs Docker)
	@tools/images/ensure.sh
	@SERVICE_COMMANDS='$(TESTED_IN_CONTAINERS)' services/testbed/run.sh $(TEST_FLAGS) $(SYSTEM_TEST_FLAGS)

test-system-if-docker: bin/run-gate ## Run the system tests, or say why this machine cannot (a failure with CI=true)
	@if obstacle=$$(tools/images/ensure.sh --check); then \
		$(MAKE) --no-print-directory -o bin/run-gate test-system; \
	else \
		$(GATE) skip 'the system tests' "$$obstacle"; \
	fi

test-upgrade: images ## Upgrade the first release replica by replica, under load (needs Docker and the Git history)
	go test -tags system,upgrade -count=1 -timeout 30m -run Rolling ./services/shop/systemtest

bench-shop: images ## Measure what the layers cost, the time to confirm, and paging (minutes; needs Docker)
	go test -tags system -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 30m ./services/shop/systemtest
