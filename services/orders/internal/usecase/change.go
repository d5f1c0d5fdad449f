package usecase

import (
	"context"
	"errors"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// maxAttempts bounds the retries of a change. An attempt is lost only when
// another change has won, so this many requests to one order all get through.
const maxAttempts = 32

// change applies one business operation to an order and logs the outcome.
func (a access) change(ctx context.Context, work port.UnitOfWork, action string, id int64, apply func(*entity.Order) error) (Order, error) {
	var order *entity.Order
	err := retryStale(ctx, work, func(tx port.Tx) (err error) {
		if order, err = a.load(ctx, tx.Orders, id); err != nil {
			return err
		}
		if err := apply(order); err != nil {
			return err
		}
		return save(ctx, tx, order)
	})
	if err != nil {
		return Order{}, a.failed(ctx, action, id, err)
	}
	a.log.Changed(ctx, a.userID, action, id)
	return output(order), nil
}

// save stores an order and publishes its events, in one transaction.
func save(ctx context.Context, tx port.Tx, order *entity.Order) error {
	if err := tx.Orders.Update(ctx, order); err != nil {
		return err
	}
	return tx.Events.Publish(ctx, order.TakeEvents())
}

// retryStale starts over when it loses a race, so that the rules always judge
// the order as it now is.
func retryStale(ctx context.Context, work port.UnitOfWork, attempt func(port.Tx) error) (err error) {
	for range maxAttempts {
		if err = work.Do(ctx, attempt); !errors.Is(err, port.ErrStale) {
			break
		}
	}
	return err
}
