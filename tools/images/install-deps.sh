#!/usr/bin/env bash
# Installs the Debian packages that TEST_IMAGES=local needs, if they are missing.
set -euo pipefail

if ! command -v apt-get >/dev/null; then
	echo "Local images are built with debootstrap, on Debian or Ubuntu. Elsewhere, use the official images." >&2
	exit 1
fi

missing=()
for package in debootstrap debian-archive-keyring; do
	[[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done
((${#missing[@]})) || exit 0

((EUID == 0)) || exec sudo "$0"
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
