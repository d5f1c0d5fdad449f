.PHONY: new-service

# NAME travels as written, in the environment: make expands none of it, and no shell parses it.
# Only the command line counts, because some systems set NAME to the host's name.
unexport NAME
new-service: export NEW_SERVICE := $(if $(filter command line,$(origin NAME)),$(value NAME))
new-service: ## Create services/NAME, with every layer and its tests: make new-service NAME=reviews
	@GOWORK=off exec go -C tools/scaffold tool scaffold ../.. "$$NEW_SERVICE"

# Two runs, because these tests work on a copy that has none of the shop's services.
WITHOUT_SERVICES := 'NameAsText|StaleGeneratedCode'
test-tools/scaffold: $(PROGRAMS) always
	$(call test-tool,tools/scaffold,services,-run $(WITHOUT_SERVICES) ./...)
	$(call test-tool,tools/scaffold,,-skip $(WITHOUT_SERVICES) ./...)
