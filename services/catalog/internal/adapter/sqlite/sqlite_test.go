package sqlite_test

import (
	"testing"

	"github.com/inward-lint/inward/services/catalog/internal/adapter/sqlite"
	"github.com/inward-lint/inward/services/catalog/internal/adapter/storetest"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
)

func TestContract(t *testing.T) { storetest.Run(t, databasetest.SQLite, sqlite.Open) }
