package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/accounts/internal/domain/port"
)

// GetUser returns the user who is asking.
type GetUser struct {
	Users port.UserReader
}

// Execute fails with NotFound.
func (u GetUser) Execute(ctx context.Context, actorID int64) (User, error) {
	user, err := u.Users.Get(ctx, entity.UserID(actorID))
	if err != nil {
		return User{}, err
	}
	return output(user), nil
}
