#!/usr/bin/env bash
# Installs Debian's Chromium if no Chrome or Chromium is found. With --find it only prints the one that it finds.
set -euo pipefail

for name in ${CHROME:+"$CHROME"} chromium google-chrome google-chrome-stable chromium-browser \
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" "/Applications/Chromium.app/Contents/MacOS/Chromium"; do
	command -v "$name" && exit 0
done
[[ ${1:-} != --find ]] || exit 1

if ! command -v apt-get >/dev/null; then
	echo "Install Chrome or Chromium, or set CHROME to its path. This script can do that only with apt-get." >&2
	exit 1
fi

((EUID == 0)) || exec sudo "$0"
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-liberation
