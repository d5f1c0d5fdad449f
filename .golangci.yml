version: "2"

run:
  relative-path-mode: cfg
  allow-parallel-runners: true
  build-tags: [system]

issues:
  # By default golangci-lint hides repeats and all but one finding on a line.
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/inward-lint/inward]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocritic
    - inward
    - misspell
    - nilerr
    - noctx
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
  exclusions:
    # A generated-code header must be no way around inward or depguard. Only style is excused there.
    generated: disable
    rules:
      - path: \.gen\.go$
        linters: [bodyclose, errcheck, errorlint, gocritic, noctx, revive, staticcheck, unparam, usestdlibvars]
  settings:
    custom:
      inward:
        type: module
        description: Fails when a dependency points outward. The rules are in .inward.yml.
