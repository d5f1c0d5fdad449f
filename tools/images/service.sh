#!/usr/bin/env bash
# Usage: service.sh DIR... Makes the image inward/NAME:test from the main package in each DIR, whose last part is NAME,
# and prints the IDs in the same order. The directories must be in one workspace.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
dirs=()
for dir; do dirs+=("$(cd "$dir" && pwd)"); done

cd "${dirs[0]}"
"$here/static-build.sh" "${dirs[@]}"
for name in "${dirs[@]##*/}"; do
	"$here/go-image.sh" "inward/$name:test" "$name"
done
