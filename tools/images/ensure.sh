#!/usr/bin/env bash
# Pulls or builds the PostgreSQL and NATS images. TEST_IMAGES is official, local, or unset for whichever can be had.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
set -a
# shellcheck source=../../services/testbed/images.env
source "$here/../../services/testbed/images.env"
set +a

exists() { docker image inspect "$1" >/dev/null 2>&1; }

# A registry that is out of reach may hang rather than refuse, so a quick question comes before the download.
pull() {
	exists "$1" && return
	echo "Pulling $1" >&2
	local limit=()
	if command -v timeout >/dev/null; then limit=(timeout 15); fi
	${limit[@]+"${limit[@]}"} docker manifest inspect "$1" >/dev/null 2>&1 && docker pull --quiet "$1" >&2
}

pull_official() { pull "$POSTGRES_IMAGE" && pull "$NATS_IMAGE"; }

# An image carries a checksum of its recipe, and is kept until that changes.
build() {
	local name=$1 version=$2 tag=inward-testbed/$1:local recipe
	recipe=$(cat "$here/$name"/* - <<<"$version" | cksum | tr ' ' -)
	[[ $(docker image inspect -f '{{index .Config.Labels "inward.recipe"}}' "$tag" 2>/dev/null) == "$recipe" ]] && return
	echo "Building $tag" >&2
	"$here/$name/build.sh" "$tag" "inward.recipe=$recipe" >&2
}

kind=${TEST_IMAGES:-}
case $kind in
local) ;;
official)
	pull_official || { echo "TEST_IMAGES=official, but the images cannot be pulled." >&2 && exit 1; }
	;;
"")
	if exists "$POSTGRES_IMAGE" && exists "$NATS_IMAGE"; then
		kind=official
	elif exists inward-testbed/postgres:local; then
		kind=local
	elif pull_official; then
		kind=official
	else
		echo "The official images cannot be pulled, so local ones are used." >&2
		kind=local
	fi
	;;
*)
	echo "TEST_IMAGES is '$kind'; it must be official, local or unset." >&2
	exit 1
	;;
esac

if [[ $kind == local ]]; then
	build postgres ""
	build nats "$NATS_IMAGE"
fi
echo "The $kind PostgreSQL and NATS images are ready."
