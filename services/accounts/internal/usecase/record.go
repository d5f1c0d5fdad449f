package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/accounts/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// record logs the outcome of something that a user did with their own account, and returns err.
func record(ctx context.Context, log port.Log, action string, userID int64, err error) error {
	switch {
	case err == nil:
		log.Changed(ctx, userID, action, userID)
	case fault.IsRefusal(err):
		log.Refused(ctx, userID, action, userID, err)
	}
	return err
}
