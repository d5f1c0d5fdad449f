// Package journal implements the ports access.Log and access.AuditLog.
package journal

import (
	"context"
	"log/slog"
	"strings"
	"time"

	"github.com/inward-lint/inward/services/internal/access"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/telemetry"
)

// Log implements access.Log.
type Log struct {
	Logger *slog.Logger
}

// Changed records a change, once it is committed.
func (l Log) Changed(ctx context.Context, entry access.Entry) {
	database.AfterCommit(ctx, func() { write(ctx, l.Logger, "changed", entry) })
}

// Refused records a refusal.
func (l Log) Refused(ctx context.Context, entry access.Entry, reason error) {
	write(ctx, l.Logger, "refused", entry, slog.Any("reason", reason))
}

// Audit implements access.AuditLog. Its field is not named as Log's is, so that one cannot be converted to the other.
type Audit struct {
	Trail   *slog.Logger
	db      *database.DB // nil unless StoredIn has set it
	timeout time.Duration
}

// StoredIn returns an audit log that also keeps each record in the table audit_log, if that takes less than timeout.
// That is for a Trail that may not last, such as a container's output.
func (a Audit) StoredIn(db *database.DB, timeout time.Duration) Audit {
	a.db, a.timeout = db, timeout
	return a
}

// AuditChange records a change with its old and new values, once it is committed.
func (a Audit) AuditChange(ctx context.Context, entry access.Entry, change access.Change) {
	var values []slog.Attr
	if len(change.Old) > 0 {
		values = append(values, slog.Any("old", change.Old))
	}
	if len(change.New) > 0 {
		values = append(values, slog.Any("new", change.New))
	}
	database.AfterCommit(ctx, func() { a.record(ctx, "changed", entry, values...) })
}

// AuditRefusal records a refusal.
func (a Audit) AuditRefusal(ctx context.Context, entry access.Entry, reason error) {
	a.record(ctx, "refused", entry, slog.Any("reason", reason))
}

func (a Audit) record(ctx context.Context, outcome string, entry access.Entry, more ...slog.Attr) {
	write(ctx, a.Trail, outcome, entry, more...)
	if a.db == nil {
		return
	}
	var line strings.Builder
	write(ctx, telemetry.NewLog(&line, slog.LevelInfo), outcome, entry, more...)
	// What was done stays done if its client has hung up, so it must be recorded too.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), a.timeout)
	defer cancel()
	if _, err := a.db.Exec(ctx, `INSERT INTO audit_log (record) VALUES ($1)`, strings.TrimSpace(line.String())); err != nil {
		a.Trail.ErrorContext(ctx, "cannot store the audit record in the database", "error", err)
	}
}

func write(ctx context.Context, to *slog.Logger, outcome string, entry access.Entry, more ...slog.Attr) {
	who := []slog.Attr{slog.Int64("user_id", entry.UserID), slog.String("action", entry.Action), slog.Int64("id", entry.ID)}
	to.LogAttrs(ctx, slog.LevelInfo, outcome, append(who, more...)...)
}
