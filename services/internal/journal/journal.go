// Package journal implements every service's Log and AuditLog ports.
package journal

import (
	"context"
	"log/slog"

	"github.com/inward-lint/inward/services/internal/database"
)

// Journal writes who did what to which thing.
type Journal struct {
	Logger *slog.Logger
}

// Changed records a change, once it is committed.
func (j Journal) Changed(ctx context.Context, userID int64, action string, id int64) {
	database.AfterCommit(ctx, func() {
		j.Logger.InfoContext(ctx, "changed", "user_id", userID, "action", action, "id", id)
	})
}

// Refused records a refusal.
func (j Journal) Refused(ctx context.Context, userID int64, action string, id int64, reason error) {
	j.Logger.InfoContext(ctx, "refused", "user_id", userID, "action", action, "id", id, "reason", reason)
}
