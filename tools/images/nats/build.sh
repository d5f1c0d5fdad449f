#!/usr/bin/env bash
# Usage: build.sh TAG LABEL. Builds NATS from its Go module, at the version of the pinned official image.
set -euo pipefail
tag=$1 label=$2
images=$(cd "$(dirname "$0")/.." && pwd)
module=github.com/nats-io/nats-server/v2

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export GOWORK=off
go mod init nats
go get "$module@v${NATS_IMAGE#*:}"
"$images/static-build.sh" "$module"
"$images/go-image.sh" "$tag" nats-server --change "LABEL $label" --change 'EXPOSE 4222'
