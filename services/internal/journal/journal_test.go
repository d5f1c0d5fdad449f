package journal_test

import (
	"context"
	"log/slog"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/access"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/internal/journal"
)

func TestNeitherLogCompilesAsTheOther(t *testing.T) {
	plain, audit := reflect.TypeFor[journal.Log](), reflect.TypeFor[journal.Audit]()
	check.Equal(t, "the plain log is an audit log", plain.Implements(reflect.TypeFor[access.AuditLog]()), false)
	check.Equal(t, "the audit log is a plain log", audit.Implements(reflect.TypeFor[access.Log]()), false)
	check.Equal(t, "one converts to the other", plain.ConvertibleTo(audit), false)
}

func TestAuditRecordIsStoredThoughItsClientHasHungUp(t *testing.T) {
	db := databasetest.SQLite(t)
	audit := journal.Audit{Trail: slog.New(slog.DiscardHandler)}.StoredIn(db, time.Minute)
	ctx, hangUp := context.WithCancel(t.Context())
	hangUp()
	audit.AuditChange(ctx, access.Entry{UserID: 3, Action: "update item", ID: 101}, access.Change{New: access.Values{"stock": "7"}})

	var record string
	check.OK(t, db.Row(t.Context(), `SELECT record FROM audit_log`).Scan(&record))
	if want := `"user_id":3,"action":"update item","id":101,"new":{"stock":"7"}}`; !strings.HasSuffix(record, want) {
		t.Errorf("got %s, want it to end in %s", record, want)
	}
}
