package port

import (
	"context"
	"time"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
)

// Passwords hashes passwords. It is slow on purpose: never call it inside a unit of work.
type Passwords interface {
	Hash(ctx context.Context, password string) (entity.PasswordHash, error)
	// Matches is false for an empty hash, and takes as long as for any other.
	Matches(ctx context.Context, password string, hash entity.PasswordHash) (bool, error)
}

// Tokens issues the proof of who a user is, which every service can verify by itself.
type Tokens interface {
	Issue(user *entity.User, expires time.Time) (string, error)
}
