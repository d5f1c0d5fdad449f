.PHONY: test-tutorials

extras: test-tutorials
test-tutorials: $(PROGRAMS) ## Run the tutorials' steps that need a running server, with Docker and curl
	@REQUIRED=yes tools/setup.sh containers curl
	GOWORK=off go -C tools/scaffold test -tags system -count=1 -timeout 30m -run NeedARunningServer .
