//go:build system

package postgres_test

import (
	"testing"

	"github.com/inward-lint/inward/services/catalog/internal/adapter/postgres"
	"github.com/inward-lint/inward/services/catalog/internal/adapter/storetest"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/testbed"
)

func TestContract(t *testing.T) {
	storetest.Run(t, func(t testing.TB) *database.DB { return databasetest.Postgres(t, testbed.Postgres(t)) }, postgres.Open)
}
