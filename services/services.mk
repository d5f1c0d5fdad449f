# The shop's targets. A service is any services/NAME that has cmd/NAME.

SERVICE_COMMANDS := $(foreach name,$(notdir $(wildcard services/*)),$(wildcard services/$(name)/cmd/$(name)))
ADDR ?= 127.0.0.1:8080
DATA ?= .data/demo
MIN_COVERAGE := 90

.PHONY: build-services run generate lint-generated test-services test-coverage

build-services: ## Build bin/shop and a binary for each service
	go build -o $(BIN)/ $(addprefix ./,$(SERVICE_COMMANDS))

run: ## Run the demo shop on loopback, with no Docker; ADDR=127.0.0.1:8099 picks another port
	go build -o $(BIN)/ ./services/shop/cmd/shop
	@exec $(BIN)/shop --demo --addr '$(ADDR)' --data '$(DATA)'

generate: ## Rebuild the code that is generated from each service's openapi.yaml
	tools/codegen/generate

lint-generated: ## Fail if generated code differs from what openapi.yaml gives
	@tools/codegen/generate --check

test-services: bin/run-gate ## Test the services on SQLite, with the race detector
	@$(if $(RACE),,$(GATE) skip 'the race detector' 'it needs cgo and a C compiler')
	@$(call test-modules,$(filter services/%,$(PRODUCT_MODULES)))

test-coverage: ## Fail if an entity or usecase package's own tests cover less than 90% of it
	@services/coverage.sh $(MIN_COVERAGE) $(PRODUCT_MODULES)
