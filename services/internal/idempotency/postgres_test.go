//go:build system

package idempotency_test

import (
	"testing"

	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/testbed"
)

func TestOnPostgres(t *testing.T) {
	run(t, func(t testing.TB) *database.DB { return databasetest.Postgres(t, testbed.Postgres(t)) })
}
