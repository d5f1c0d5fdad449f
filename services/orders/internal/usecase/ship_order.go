package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// AdminShipOrder marks a confirmed order as shipped. Customers have no such use case.
type AdminShipOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Audit port.AuditLog
}

// Execute fails with Forbidden, NotFound or Conflict.
func (u AdminShipOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	now := u.Clock.Now()
	return asAdmin(in.Actor, u.Audit).change(ctx, u.Work, "ship order", in.OrderID, func(o *entity.Order) error { return o.Ship(now) })
}
