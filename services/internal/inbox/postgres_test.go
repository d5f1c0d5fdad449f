//go:build system

package inbox_test

import (
	"testing"

	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/testbed"
)

func TestOnPostgres(t *testing.T) { run(t, databasetest.Postgres(t, testbed.Postgres(t))) }
