//go:build system

package testbed

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
)

func TestParallelTestsEachGetAnEmptyDatabase(t *testing.T) {
	t.Parallel()
	for i := range 4 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			url := Postgres(t)
			query(t, url, "CREATE TABLE notes AS SELECT 'mine' AS text")
			if got := query(t, url, "SELECT text FROM notes"); got != "mine" {
				t.Errorf("notes = %q, want only this test's", got)
			}
		})
	}
}

func TestPostgresKeepsItsDataAndAddressOverACrashAndARestart(t *testing.T) {
	t.Parallel()
	server := NewNetwork(t).Postgres(t)
	url := server.CreateDatabase(t, "shop").URL
	query(t, url, "CREATE TABLE notes AS SELECT 'kept' AS text")

	server.Kill(t)
	if _, err := pgx.Connect(t.Context(), url); err == nil {
		t.Fatal("a killed server took a connection")
	}
	server.Start(t)
	server.Restart(t)

	if got := query(t, url, "SELECT text FROM notes"); got != "kept" {
		t.Errorf("notes = %q, want kept", got)
	}
	if logs := server.Logs(t); !strings.Contains(logs, "fast shutdown") {
		t.Errorf("the restart would have waited for clients:\n%s", logs)
	}
}

// query returns the values of the statement's only column, joined by commas.
func query(t *testing.T, url, statement string) string {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	must(t, "connect", err)
	defer func() { _ = conn.Close(t.Context()) }()
	rows, err := conn.Query(t.Context(), statement)
	must(t, statement, err)
	values, err := pgx.CollectRows(rows, pgx.RowTo[string])
	must(t, statement, err)
	return strings.Join(values, ",")
}
