name: CI

on:
  pull_request:
  merge_group:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  # Answers within a minute, on the lines of the change.
  architecture:
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache-dependency-path: linters/go.sum
      - run: make bin/inward
      - name: Annotate the findings
        run: bin/inward check --format github
      - name: Review the change
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: bin/inward diff "$BASE" --format markdown --fail-on loosened >> "$GITHUB_STEP_SUMMARY"
      - name: Write SARIF
        if: ${{ !cancelled() && github.event_name == 'push' }}
        # Exit 1 means findings, which the step above has already failed on.
        run: bin/inward check --format sarif > inward.sarif || test $? = 1
      - uses: github/codeql-action/upload-sarif@v4
        if: ${{ !cancelled() && hashFiles('inward.sarif') != '' }}
        with:
          sarif_file: inward.sarif

  # make build, make lint and make test.
  gate:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache-dependency-path: "**/go.sum"
      - run: .ci/run
        env:
          TEST_IMAGES: official
