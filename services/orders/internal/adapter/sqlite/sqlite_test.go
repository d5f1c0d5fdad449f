package sqlite_test

import (
	"testing"

	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/orders/internal/adapter/sqlite"
	"github.com/inward-lint/inward/services/orders/internal/adapter/storetest"
)

func TestContract(t *testing.T) { storetest.Run(t, databasetest.SQLite, sqlite.Open) }
