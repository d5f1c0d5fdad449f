package port

import "context"

// AuditLog records what administrators did, and who was refused their use cases.
type AuditLog interface {
	Changed(ctx context.Context, userID int64, action string, itemID int64)
	Refused(ctx context.Context, userID int64, action string, itemID int64, reason error)
}
