.PHONY: test-browser

test-browser: ## Test the pages in headless Chromium
	@tools/setup.sh browser
	GOWORK=off go -C tools/browser test -count=1 -v ./...

# Two runs, so that an edit to a service does not rerun the tests that draw reports of other trees.
test-tools/browser: bin/run-gate always
	$(call test-tool,tools/browser,services,-run ^TestReport ./...)
	$(call test-tool,tools/browser,,-skip ^TestReport ./...)
