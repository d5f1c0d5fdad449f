# System tests: the test files tagged system, which run against containers.

# Flags for go test, such as -run or -v.
SYSTEM_TEST_FLAGS ?=

# The benchmarks to run, as for go test's -bench.
BENCH ?= .

SERVICE_COMMANDS := $(foreach s,$(notdir $(wildcard services/*)),$(wildcard services/$(s)/cmd/$(s)))

.PHONY: images test-system test-system-if-docker bench-shop

images: ## Pull or build the images that system tests run (TEST_IMAGES=local never pulls)
	@tools/images/ensure.sh
	@for command in $(SERVICE_COMMANDS); do \
		echo "Building an image of $$command"; tools/images/service.sh $$command >/dev/null || exit; \
	done

test-system: images ## Run the system tests in containers (needs Docker)
	@services/testbed/run.sh $(SYSTEM_TEST_FLAGS)

test-system-if-docker: ## Run the system tests, or say that there is no Docker engine (a failure with CI=true)
	@if docker version >/dev/null 2>&1; then \
		$(MAKE) --no-print-directory test-system; \
	elif [ "$$CI" = true ]; then \
		echo "No Docker engine answers, and with CI=true the system tests must run." >&2; exit 1; \
	else \
		echo "SKIPPED: the system tests (PostgreSQL, NATS and the services in containers), as no Docker engine answers."; \
	fi

bench-shop: images ## Measure what the layers cost, the time to confirm, and paging (minutes; needs Docker)
	go test -tags system -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 30m ./services/shop/systemtest
