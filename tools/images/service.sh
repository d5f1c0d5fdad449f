#!/usr/bin/env bash
# Usage: service.sh DIR. Makes the image inward/NAME:test from the main package in DIR, whose last part is NAME,
# and prints its ID.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$1"
exec "$here/go-image.sh" "inward/${PWD##*/}:test" .
