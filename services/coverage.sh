#!/bin/sh
# Fails unless each entity and usecase package is covered by its own tests to MINIMUM percent.
# Usage: services/coverage.sh MINIMUM
set -eu
cd "$(dirname "$0")"

packages=
for layer in */internal/domain/entity */internal/usecase; do
	packages="$packages ./$layer/..."
done

status=0
# shellcheck disable=SC2086 # a list of words
report=$(go test -cover $packages) || status=$?
echo "$report"
[ "$status" = 0 ] || exit "$status"

echo "$report" | awk -v minimum="$1" '
	match($0, /coverage: [0-9.]+%/) {
		measured++
		if (substr($0, RSTART + 10, RLENGTH - 11) + 0 < minimum) { print "below " minimum "%: " $0; failed = 1 }
	}
	END { if (!measured) print "no coverage was measured"; exit failed || !measured }' >&2
