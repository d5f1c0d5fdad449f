package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// ItemInput names an order and an item.
type ItemInput struct {
	Actor   Actor
	OrderID int64
	ItemID  int64
}

// AddItem adds one unit of an item to one of the actor's own orders.
type AddItem struct {
	Work    port.UnitOfWork
	Catalog port.Catalog
	Log     port.Log
}

// Execute fails with NotFound, Conflict or BrokenRule.
func (u AddItem) Execute(ctx context.Context, in ItemInput) (Order, error) {
	return addItem(ctx, asCustomer(in.Actor, u.Log), u.Work, u.Catalog, in)
}

// AdminAddItem adds one unit of an item to anyone's order.
type AdminAddItem struct {
	Work    port.UnitOfWork
	Catalog port.Catalog
	Audit   port.AuditLog
}

// Execute fails as AddItem does, or with Forbidden.
func (u AdminAddItem) Execute(ctx context.Context, in ItemInput) (Order, error) {
	return addItem(ctx, asAdmin(in.Actor, u.Audit), u.Work, u.Catalog, in)
}

func addItem(ctx context.Context, a access, work port.UnitOfWork, catalog port.Catalog, in ItemInput) (Order, error) {
	const action = "add item"
	// The remote call comes first, so that no transaction waits for the network.
	item, err := catalog.Item(ctx, entity.ItemID(in.ItemID))
	if err != nil {
		return Order{}, a.failed(ctx, action, in.OrderID, err)
	}
	return a.change(ctx, work, action, in.OrderID, func(o *entity.Order) error { return o.Add(item) })
}
