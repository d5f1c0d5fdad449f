package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// GetOrder returns one of the actor's own orders.
type GetOrder struct {
	Orders port.OrderReader
	Log    port.Log
}

// Execute fails with NotFound, also for another customer's order.
func (u GetOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	return getOrder(ctx, asCustomer(in.Actor, u.Log), u.Orders, in)
}

// AdminGetOrder returns anyone's order.
type AdminGetOrder struct {
	Orders port.OrderReader
	Audit  port.AuditLog
}

// Execute fails with Forbidden or NotFound.
func (u AdminGetOrder) Execute(ctx context.Context, in OrderInput) (Order, error) {
	return getOrder(ctx, asAdmin(in.Actor, u.Audit), u.Orders, in)
}

func getOrder(ctx context.Context, a access, orders port.OrderReader, in OrderInput) (Order, error) {
	order, err := a.load(ctx, orders, in.OrderID)
	if err != nil {
		return Order{}, a.failed(ctx, "get order", in.OrderID, err)
	}
	return output(order), nil
}
