#!/usr/bin/env bash
# Usage: run.sh [FLAG...]. Runs go test on the service packages that have tests tagged system.
# It first builds an image of each directory in SERVICE_COMMANDS, given from the root of the repository.
set -euo pipefail
cd "$(dirname "$0")/.."

patterns=()
for module in */go.mod; do patterns+=("./${module%/go.mod}/..."); done
test_files() { go list "$@" -f '{{.ImportPath}} {{.TestGoFiles}} {{.XTestGoFiles}}' "${patterns[@]}"; }

# Go decides which files the tag adds. The lists are taken apart from the comparison so that an error stops the run.
without=$(test_files)
with=$(test_files -tags system)
packages=$(comm -13 <(sort <<<"$without") <(sort <<<"$with") | cut -d' ' -f1)
if [[ -z $packages ]]; then
	echo "No package has tests tagged system." >&2
	exit 1
fi

# A test that builds an image itself depends on the whole repository. One that is given an image depends only on that.
export_images() {
	local ids id dir
	ids=$(cd .. && tools/images/service.sh "$@")
	for dir; do
		read -r id
		export "TESTBED_IMAGE_${dir//\//_}=$id"
	done <<<"$ids"
}
echo "Building the images of the services."
# shellcheck disable=SC2086 # one directory a word
[[ -z ${SERVICE_COMMANDS:-} ]] || export_images $SERVICE_COMMANDS
# These are built apart, since a service may have the same name.
export_images services/testbed/testdata/relay services/shop/systemtest/flat

testbed/reap.sh
trap 'testbed/reap.sh || exit 1' EXIT
# A pass is cached for this engine and these images of the servers.
key=$(docker version --format '{{.Server.Version}}' && ../tools/images/ensure.sh --ids)
echo "Running the system tests in containers."
# These tests mostly wait, so more of them run at once than there are cores.
# shellcheck disable=SC2086 # one package a word
../bin/run-gate test -unrelated linters -key "$key" -- -tags system -p 4 -parallel 6 -timeout 20m $packages "$@"
