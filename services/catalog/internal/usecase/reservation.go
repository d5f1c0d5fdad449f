package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// changeReservation handles one message about an order, once. It locks the
// order's reservation, then the items that it holds or wants, and stores what
// apply makes of them together with the events that follow.
func changeReservation(ctx context.Context, work port.UnitOfWork, messageID string, orderID int64, wanted entity.Units,
	apply func(*entity.Reservation, map[entity.ItemID]*entity.Item) error,
) error {
	if orderID < 1 {
		return fault.New(fault.Invalid, "the message names no order")
	}
	return work.Do(ctx, func(tx port.Tx) error {
		if isNew, err := tx.Inbox.Admit(ctx, messageID); err != nil || !isNew {
			return err
		}
		reservation, err := tx.Reservations.Lock(ctx, entity.OrderID(orderID))
		if err != nil {
			return err
		}
		stock, err := tx.Items.Lock(ctx, append(reservation.Held().Items(), wanted.Items()...))
		if err != nil {
			return err
		}
		if err := apply(reservation, stock); err != nil {
			return err
		}
		if err := tx.Items.Update(ctx, stock); err != nil {
			return err
		}
		if err := tx.Reservations.Update(ctx, reservation); err != nil {
			return err
		}
		return tx.Events.Publish(ctx, reservation.TakeEvents())
	})
}
