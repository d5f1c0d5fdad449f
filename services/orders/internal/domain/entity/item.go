package entity

import (
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/money"
)

// Item is what ordering needs to know about something for sale. Its stock is
// the catalog's concern.
type Item struct {
	id        ItemID
	name      string
	price     money.Cents
	available bool
}

// NewItem describes an item as the catalog offers it now.
func NewItem(id ItemID, name string, price money.Cents, available bool) (Item, error) {
	if id <= 0 || name == "" {
		return Item{}, fault.New(fault.Invalid, "an item needs an ID and a name")
	}
	if err := price.Check(); err != nil {
		return Item{}, err
	}
	return Item{id: id, name: name, price: price, available: available}, nil
}
