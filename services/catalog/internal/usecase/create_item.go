package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
)

// CreateItemInput describes a new item. Unless it says otherwise, the item is
// available and has no stock.
type CreateItemInput struct {
	Actor  Actor
	Fields Fields
}

// AdminCreateItem puts an item on sale.
type AdminCreateItem struct {
	Work  port.UnitOfWork
	Audit port.AuditLog
}

// Execute fails with Forbidden or Invalid.
func (u AdminCreateItem) Execute(ctx context.Context, in CreateItemInput) (Item, error) {
	return in.Actor.administer(ctx, u.Work, u.Audit, "create item", 0, func(tx port.Tx) (*entity.Item, error) {
		id, err := tx.Items.NextID(ctx)
		if err != nil {
			return nil, err
		}
		item, err := entity.NewItem(id, in.Fields.over(entity.Details{Available: true}))
		if err != nil {
			return nil, err
		}
		return item, tx.Items.Add(ctx, item)
	})
}
