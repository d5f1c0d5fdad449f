.PHONY: test-browser browser-notice

test-browser: ## Test the pages in headless Chromium
	GOWORK=off go -C tools/browser test -count=1 -v ./...

# Without -v, go test prints "ok" for a package whose tests were all skipped.
test-tools: browser-notice
browser-notice:
	@tools/browser/install-deps.sh --find >/dev/null || \
		echo "SKIPPED: the browser tests, since no Chrome or Chromium was found. Run tools/browser/install-deps.sh."
