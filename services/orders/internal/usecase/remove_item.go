package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// RemoveItem removes one unit of an item from one of the actor's own orders.
type RemoveItem struct {
	Work port.UnitOfWork
	Log  port.Log
}

// Execute fails with NotFound or Conflict.
func (u RemoveItem) Execute(ctx context.Context, in ItemInput) (Order, error) {
	return removeItem(ctx, asCustomer(in.Actor, u.Log), u.Work, in)
}

// AdminRemoveItem removes one unit of an item from anyone's order.
type AdminRemoveItem struct {
	Work  port.UnitOfWork
	Audit port.AuditLog
}

// Execute fails as RemoveItem does, or with Forbidden.
func (u AdminRemoveItem) Execute(ctx context.Context, in ItemInput) (Order, error) {
	return removeItem(ctx, asAdmin(in.Actor, u.Audit), u.Work, in)
}

func removeItem(ctx context.Context, a access, work port.UnitOfWork, in ItemInput) (Order, error) {
	return a.change(ctx, work, "remove item", in.OrderID, func(o *entity.Order) error { return o.Remove(entity.ItemID(in.ItemID)) })
}
