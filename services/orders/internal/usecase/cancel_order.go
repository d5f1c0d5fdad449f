package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// CancelOrder ends one of the actor's own orders, which releases its stock.
type CancelOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Log   port.Log
}

// Execute fails with NotFound or Conflict.
func (u CancelOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	return cancelOrder(ctx, asCustomer(in.Actor, u.Log), u.Work, u.Clock, in)
}

// AdminCancelOrder ends anyone's order.
type AdminCancelOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Audit port.AuditLog
}

// Execute fails as CancelOrder does, or with Forbidden.
func (u AdminCancelOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	return cancelOrder(ctx, asAdmin(in.Actor, u.Audit), u.Work, u.Clock, in)
}

func cancelOrder(ctx context.Context, a access, work port.UnitOfWork, clock port.Clock, in OrderInput) (Order, error) {
	now := clock.Now()
	return a.change(ctx, work, "cancel order", in.OrderID, func(o *entity.Order) error { return o.Cancel(now) })
}
