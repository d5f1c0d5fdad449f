package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
)

// GetItem returns one item, to anyone.
type GetItem struct {
	Items port.ItemReader
}

// Execute fails with NotFound.
func (u GetItem) Execute(ctx context.Context, id int64) (Item, error) {
	item, err := u.Items.Get(ctx, entity.ItemID(id))
	if err != nil {
		return Item{}, err
	}
	return output(item), nil
}
