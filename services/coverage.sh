#!/bin/sh
# Fails unless each entity and usecase package is covered by its own tests to MINIMUM percent.
# Usage: services/coverage.sh MINIMUM [MODULE...]. Modules are given from the root; the default is every service.
set -eu
cd "$(dirname "$0")/.."
minimum=$1
shift
[ $# -gt 0 ] || set -- services/*

packages=
for module; do
	for layer in "$module/internal/domain/entity" "$module/internal/usecase"; do
		[ ! -d "$layer" ] || packages="$packages ./$layer/..."
	done
done

status=0
# shellcheck disable=SC2086 # a list of words
report=$(go test -cover $packages) || status=$?
echo "$report"
[ "$status" = 0 ] || exit "$status"

echo "$report" | awk -v minimum="$minimum" '
	match($0, /coverage: [0-9.]+%/) {
		measured++
		if (substr($0, RSTART + 10, RLENGTH - 11) + 0 < minimum) { print "below " minimum "%: " $0; failed = 1 }
	}
	END { if (!measured) print "no coverage was measured"; exit failed || !measured }' >&2
