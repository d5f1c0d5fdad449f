# System tests: the test files tagged system, which run against containers.

# Flags for go test, such as -run or -v.
SYSTEM_TEST_FLAGS ?=

SYSTEM_TEST_PACKAGES = $(call tests-matching,^//go:build.*system,services)
ADAPTER_TEST_PACKAGES = $(filter-out %/systemtest/,$(SYSTEM_TEST_PACKAGES))
# These build a program's image with testbed, from files that the cache of go test does not see.
IMAGE_CALL := Image\(
IMAGE_TEST_PACKAGES = $(filter $(call tests-matching,$(IMAGE_CALL),services),$(ADAPTER_TEST_PACKAGES))

# These tests mostly wait, so more run at once than there are cores.
system-test = tools/images/ensure.sh && $(GO_TEST) -tags system -p 4 -parallel 6 $(1) $(SYSTEM_TEST_FLAGS)

.PHONY: images test-system test-adapters

images: ## Pull or build the images that system tests run (TEST_IMAGES=local never pulls)
	@tools/images/ensure.sh
	@echo "Building the images of $(notdir $(SERVICE_COMMANDS))."
	@tools/images/service.sh $(SERVICE_COMMANDS) >/dev/null

test-system: bin/run-gate ## Run all the system tests in containers (needs Docker)
	@$(call system-test,-count=1 $(SYSTEM_TEST_PACKAGES))

test-adapters: bin/run-gate ## Run the system tests of the adapters and the platform (needs Docker)
	@status=0; \
	$(call system-test,$(filter-out $(IMAGE_TEST_PACKAGES),$(ADAPTER_TEST_PACKAGES))) || status=1; \
	$(call system-test,-count=1 $(IMAGE_TEST_PACKAGES)) || status=1; \
	exit $$status

# TARGET-if-docker makes TARGET, or says why this machine cannot. With CI=true that is a failure.
%-if-docker: bin/run-gate always
	@if obstacle=$$(tools/images/ensure.sh --check); then \
		$(MAKE) --no-print-directory $*; \
	else \
		$(GATE) skip 'make $*' "$$obstacle"; \
	fi
