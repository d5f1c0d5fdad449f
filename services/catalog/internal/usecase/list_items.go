package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/catalog/internal/domain/entity"
	"github.com/inward-lint/inward/services/catalog/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// ListItemsInput asks for one page.
type ListItemsInput struct {
	After int64 // the previous page's Next
	Limit int
}

// ItemPage is items, oldest first. Next is zero on the last page.
type ItemPage struct {
	Items []Item
	Next  int64
}

// ListItems pages through the catalog, for anyone.
type ListItems struct {
	Items port.ItemReader
}

// Execute fails with Invalid.
func (u ListItems) Execute(ctx context.Context, in ListItemsInput) (ItemPage, error) {
	if in.Limit < 1 {
		return ItemPage{}, fault.New(fault.Invalid, "a page must hold at least one item")
	}
	// One item more than was asked for tells whether another page follows.
	found, err := u.Items.List(ctx, entity.ItemID(in.After), in.Limit+1)
	if err != nil {
		return ItemPage{}, err
	}
	var page ItemPage
	if len(found) > in.Limit {
		found = found[:in.Limit]
		page.Next = int64(found[in.Limit-1].ID())
	}
	for _, item := range found {
		page.Items = append(page.Items, output(item))
	}
	return page, nil
}
