package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// Actor is the user on whose behalf a use case runs.
type Actor struct {
	UserID int64
	Admin  bool
}

// administer runs a change that only administrators may make, and audits the outcome.
func (a Actor) administer(ctx context.Context, work port.UnitOfWork, audit port.AuditLog, action string, id int64, change func(port.Tx) (*entity.Item, error)) (Item, error) {
	var item *entity.Item
	err := fault.New(fault.Forbidden, "only an administrator may do this")
	if a.Admin {
		err = work.Do(ctx, func(tx port.Tx) (err error) {
			item, err = change(tx)
			return err
		})
	}
	if err != nil {
		if fault.IsRefusal(err) {
			audit.Refused(ctx, a.UserID, action, id, err)
		}
		return Item{}, err
	}
	audit.Changed(ctx, a.UserID, action, int64(item.ID()))
	return output(item), nil
}
