#!/bin/sh
# The entry of the pre-commit hook. pre-commit installs only a Go module at the top of a repository,
# so this builds inward in pre-commit's own clone, once for each revision.
set -eu
module=$(dirname "$0")
# Git's variables describe the commit in progress, so the build must not ask git about the clone.
[ -x "$module/../bin/inward" ] ||
	GOWORK=off GOFLAGS='' GOOS='' GOARCH='' go -C "$module" build -buildvcs=false -o ../bin/inward ./cmd/inward
exec "$module/../bin/inward" "$@"
