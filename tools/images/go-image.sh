#!/usr/bin/env bash
# Usage: go-image.sh TAG PACKAGE [OPTION...]. Makes an image FROM scratch whose entrypoint is a static build of
# PACKAGE, and prints its ID. The options go to docker import.
set -euo pipefail
tag=$1 package=$2
shift 2

# The binary is kept, so that go build need not link it again.
binary=$(cd "$(dirname "$0")/../.." && pwd)/bin/images/${tag//[:\/]/-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -m 1777 "$work/tmp"

# CGO_ENABLED=0 would compile again everything that imports net. Where the C library can be linked statically, the
# packages that the tests have compiled are used as they are, and only the link is new.
arch=$(docker version --format '{{.Server.Arch}}')
if [[ $(go env GOOS GOARCH CGO_ENABLED | xargs) == "linux $arch 1" && $($(go env CC) -print-file-name=libc.a) == /* ]]; then
	# The linker warns that the C resolver needs shared libraries. GODEBUG below selects Go's own.
	ldflags='-s -linkmode=external -extldflags=-static'
else
	ldflags=-s
	export CGO_ENABLED=0 GOOS=linux GOARCH=$arch
fi
log=$(go build -ldflags="$ldflags" -o "$binary" "$package" 2>&1) || { echo "$log" >&2 && exit 1; }
install -m 755 "$binary" "$work/app"

checksum=$(cat "$0" "$work/app" - <<<"$*" | cksum | tr ' ' -)
existing=$(docker image inspect -f '{{index .Config.Labels "inward.checksum"}} {{.Id}}' "$tag" 2>/dev/null || true)
if [[ $existing == "$checksum "* ]]; then
	echo "${existing#* }"
	exit
fi
tar -C "$work" -c app tmp | docker import "$@" \
	--change "LABEL inward.checksum=$checksum" \
	--change 'ENV GODEBUG=netdns=go' \
	--change 'USER 65534:65534' \
	--change 'ENTRYPOINT ["/app"]' \
	- "$tag"

# Builds that this one replaces, once they are too old for a running test to want them.
docker image prune --force --filter label=inward.checksum --filter until=24h >/dev/null 2>&1 || true
