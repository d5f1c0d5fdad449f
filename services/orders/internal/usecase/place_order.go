package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// PlaceOrder submits one of the actor's own orders. SettleOrder follows when
// the catalog has answered.
type PlaceOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Log   port.Log
}

// Execute fails with NotFound, Conflict or BrokenRule.
func (u PlaceOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	return placeOrder(ctx, asCustomer(in.Actor, u.Log), u.Work, u.Clock, in)
}

// AdminPlaceOrder submits anyone's order.
type AdminPlaceOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Audit port.AuditLog
}

// Execute fails as PlaceOrder does, or with Forbidden.
func (u AdminPlaceOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	return placeOrder(ctx, asAdmin(in.Actor, u.Audit), u.Work, u.Clock, in)
}

func placeOrder(ctx context.Context, a access, work port.UnitOfWork, clock port.Clock, in OrderInput) (Order, error) {
	now := clock.Now()
	return a.change(ctx, work, "place order", in.OrderID, func(o *entity.Order) error { return o.Place(now) })
}
