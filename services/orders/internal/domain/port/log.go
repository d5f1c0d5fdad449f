package port

import "context"

// Log records what customers did and what they were refused.
type Log interface {
	Changed(ctx context.Context, userID int64, action string, orderID int64)
	Refused(ctx context.Context, userID int64, action string, orderID int64, reason error)
}

// AuditLog records the same for administrators, in a place of its own.
type AuditLog interface {
	Log
}
