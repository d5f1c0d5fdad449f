package: server
generate:
  std-http-server: true
  strict-server: true
additional-imports:
  - {alias: ., package: github.com/inward-lint/inward/services/SERVICE/api}
output-options:
  name-normalizer: ToCamelCaseWithInitialisms
