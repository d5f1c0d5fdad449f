package port

import "context"

// Log records what users did and what they were refused. An unknown user is zero.
type Log interface {
	Changed(ctx context.Context, userID int64, action string, accountID int64)
	Refused(ctx context.Context, userID int64, action string, accountID int64, reason error)
}

// AuditLog records the same for administrators, in a place of its own.
type AuditLog interface {
	Log
}
