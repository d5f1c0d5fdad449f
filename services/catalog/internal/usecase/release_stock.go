package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
)

// ReleaseStockInput says that an order has been cancelled.
type ReleaseStockInput struct {
	MessageID string
	OrderID   int64
}

// ReleaseStock gives back what an order holds. It may come before ReserveStock,
// which then takes nothing.
type ReleaseStock struct {
	Work port.UnitOfWork
}

// Execute fails with Invalid.
func (u ReleaseStock) Execute(ctx context.Context, in ReleaseStockInput) error {
	return changeReservation(ctx, u.Work, in.MessageID, in.OrderID, nil, func(r *entity.Reservation, stock map[entity.ItemID]*entity.Item) error {
		r.Release(stock)
		return nil
	})
}
