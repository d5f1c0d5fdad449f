package accounts

import (
	"context"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/accounts/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// How to sign in to the demo.
const (
	DemoEmail    = "admin@example.com"
	DemoPassword = "demo-password"
)

// loadDemo adds user 40, unless an earlier start has.
func loadDemo(ctx context.Context, work port.UnitOfWork, passwords port.Passwords) error {
	hash, err := passwords.Hash(ctx, DemoPassword)
	if err != nil {
		return err
	}
	user := entity.Restore(entity.Snapshot{ID: 40, Customer: 50, Email: DemoEmail, Name: "Demo Admin", Password: hash, Admin: true})
	err = work.Do(ctx, func(tx port.Tx) error { return tx.Users.Add(ctx, user) })
	if fault.Is(err, fault.Conflict) {
		return nil
	}
	return err
}
