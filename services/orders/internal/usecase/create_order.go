package usecase

import (
	"cmp"
	"context"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// CreateOrderInput says whose order to start. Zero means the actor's own.
type CreateOrderInput struct {
	Actor      Actor
	CustomerID int64
}

// CreateOrder starts an empty draft for the actor.
type CreateOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Log   port.Log
}

// Execute fails with Forbidden for another customer.
func (u CreateOrder) Execute(ctx context.Context, in CreateOrderInput) (Order, error) {
	return createOrder(ctx, asCustomer(in.Actor, u.Log), u.Work, u.Clock, in)
}

// AdminCreateOrder starts an empty draft for any customer.
type AdminCreateOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Audit port.AuditLog
}

// Execute fails with Forbidden unless the actor is an administrator.
func (u AdminCreateOrder) Execute(ctx context.Context, in CreateOrderInput) (Order, error) {
	return createOrder(ctx, asAdmin(in.Actor, u.Audit), u.Work, u.Clock, in)
}

func createOrder(ctx context.Context, a access, work port.UnitOfWork, clock port.Clock, in CreateOrderInput) (Order, error) {
	const action = "create order"
	customer, now := entity.CustomerID(cmp.Or(in.CustomerID, in.Actor.CustomerID)), clock.Now()
	var order *entity.Order
	err := work.Do(ctx, func(tx port.Tx) error {
		id, err := tx.Orders.NextID(ctx)
		if err != nil {
			return err
		}
		if order, err = entity.NewOrder(id, customer, now); err != nil {
			return err
		}
		if !a.scope.Matches(order) {
			return fault.New(fault.Forbidden, "only an administrator may order for another customer")
		}
		return tx.Orders.Add(ctx, order)
	})
	if err != nil {
		return Order{}, a.failed(ctx, action, 0, err)
	}
	a.log.Changed(ctx, a.userID, action, int64(order.ID()))
	return output(order), nil
}
