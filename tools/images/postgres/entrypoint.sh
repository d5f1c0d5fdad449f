#!/bin/sh
# Takes the same settings and arguments as the official image, so that tests need not know which one they run.
set -eu

if [ "$(id -u)" = 0 ]; then
	install -d -o postgres -g postgres -m 700 "$PGDATA"
	install -d -o postgres -g postgres /var/run/postgresql
	exec setpriv --reuid postgres --regid postgres --init-groups "$0" "$@"
fi

if [ ! -s "$PGDATA/PG_VERSION" ]; then
	user=${POSTGRES_USER:-postgres}
	database=${POSTGRES_DB:-$user}
	printf '%s\n' "${POSTGRES_PASSWORD:?must be set}" >/tmp/password
	initdb --no-sync --username "$user" --pwfile /tmp/password --auth-local trust --auth-host scram-sha-256
	rm /tmp/password
	echo "host all all all scram-sha-256" >>"$PGDATA/pg_hba.conf"
	echo "listen_addresses = '*'" >>"$PGDATA/postgresql.conf"
	if [ "$database" != postgres ]; then
		echo "CREATE DATABASE \"$database\"" | postgres --single postgres >/dev/null
	fi
fi

exec "$@"
