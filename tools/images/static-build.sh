#!/usr/bin/env bash
# Usage: static-build.sh PACKAGE... Builds commands into bin/images, so that they run in an image FROM scratch.
# The binaries are kept, and go build links one again only when it has changed.
set -euo pipefail
output=$(cd "$(dirname "$0")/../.." && pwd)/bin/images/

# CGO_ENABLED=0 would compile again everything that imports net. Where the C library can be linked statically, the
# packages that the tests have compiled are used as they are, and only the link is new.
arch=$(docker version --format '{{.Server.Arch}}')
if [[ $(go env GOOS GOARCH CGO_ENABLED | xargs) == "linux $arch 1" && $($(go env CC) -print-file-name=libc.a) == /* ]]; then
	# The linker warns that the C resolver needs shared libraries. The image's GODEBUG selects Go's own.
	ldflags='-s -linkmode=external -extldflags=-static'
else
	ldflags=-s
	export CGO_ENABLED=0 GOOS=linux GOARCH=$arch
fi
log=$(go build -ldflags="$ldflags" -o "$output" "$@" 2>&1) || { echo "$log" >&2 && exit 1; }
