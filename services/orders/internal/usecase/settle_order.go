package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// SettleOrderInput is the catalog's answer to a placed order.
type SettleOrderInput struct {
	MessageID string
	OrderID   int64
	Reserved  bool
	Reason    string // why not
}

// SettleOrder confirms or rejects a placed order. No user is behind it.
type SettleOrder struct {
	Work  port.UnitOfWork
	Clock port.Clock
	Log   port.Log
}

// Execute does nothing for a message that it has handled before. It fails with
// NotFound or Conflict for an answer that no order has asked for.
func (u SettleOrder) Execute(ctx context.Context, in SettleOrderInput) error {
	now := u.Clock.Now()
	action, settle := "confirm order", func(o *entity.Order) error { return o.Confirm(now) }
	if !in.Reserved {
		action, settle = "reject order", func(o *entity.Order) error { return o.Reject(in.Reason, now) }
	}
	var changed bool
	err := retryStale(ctx, u.Work, func(tx port.Tx) error {
		changed = false
		if isNew, err := tx.Inbox.Admit(ctx, in.MessageID); err != nil || !isNew {
			return err
		}
		order, err := tx.Orders.Get(ctx, entity.OrderID(in.OrderID))
		if err != nil {
			return err
		}
		before := order.Status()
		if err := settle(order); err != nil || order.Status() == before {
			return err
		}
		changed = true
		return save(ctx, tx, order)
	})
	if err == nil && changed {
		u.Log.Changed(ctx, 0, action, in.OrderID)
	}
	return err
}
