#!/usr/bin/env bash
# Usage: go-image.sh TAG NAME [OPTION...]. Makes an image FROM scratch whose entrypoint is the command NAME, which
# static-build.sh has built, and prints its ID. The options go to docker import.
set -euo pipefail
tag=$1 binary=$(dirname "$0")/../../bin/images/$2
shift 2

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -m 1777 "$work/tmp"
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
