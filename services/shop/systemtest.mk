# The tests and benchmarks of the whole shop, in services/shop/systemtest.

# The benchmarks to run, as for go test's -bench.
BENCH ?= .

.PHONY: test-shop test-upgrade bench-shop

MORE_TEST_STEPS += test-shop-if-docker
MORE_TEST_NEEDS += compose

test-shop: bin/run-gate ## Run the whole shop in containers, under faults (needs Docker)
	@$(call system-test,-count=1 ./services/shop/systemtest)

test-upgrade: images ## Upgrade the first release replica by replica, under load (needs Docker and the Git history)
	go test -tags system,upgrade -count=1 -timeout 30m -run Rolling ./services/shop/systemtest

bench-shop: images ## Measure what the layers cost, the time to confirm, and paging (minutes; needs Docker)
	go test -tags system -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 30m ./services/shop/systemtest
