package port

import (
	"context"

	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
)

// Catalog tells what is for sale. It is remote: never ask it inside a unit of work.
type Catalog interface {
	// Item fails with fault.NotFound.
	Item(ctx context.Context, id entity.ItemID) (entity.Item, error)
}
