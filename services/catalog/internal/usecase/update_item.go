package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// UpdateItemInput says which fields of which item to change.
type UpdateItemInput struct {
	Actor  Actor
	ItemID int64
	Fields Fields
}

// AdminUpdateItem changes an item. Orders that already have it keep its old name and price.
type AdminUpdateItem struct {
	Work  port.UnitOfWork
	Audit port.AuditLog
}

// Execute fails with Forbidden, NotFound or Invalid.
func (u AdminUpdateItem) Execute(ctx context.Context, in UpdateItemInput) (Item, error) {
	id := entity.ItemID(in.ItemID)
	return in.Actor.administer(ctx, u.Work, u.Audit, "update item", in.ItemID, func(tx port.Tx) (*entity.Item, error) {
		items, err := tx.Items.Lock(ctx, []entity.ItemID{id})
		if err != nil {
			return nil, err
		}
		item, found := items[id]
		if !found {
			return nil, fault.New(fault.NotFound, "there is no item %d", id)
		}
		if err := item.Revise(in.Fields.over(item.Details())); err != nil {
			return nil, err
		}
		return item, tx.Items.Update(ctx, items)
	})
}
