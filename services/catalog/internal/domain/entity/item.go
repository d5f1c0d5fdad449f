// Package entity holds the business rules of the catalog.
package entity

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/money"
)

const maxNameLength = 200

// ItemID identifies an item.
type ItemID int64

// Details is all there is to say about an item, as plain data.
type Details struct {
	Name      string
	Price     money.Cents
	Available bool // whether it may be added to an order, which is for orders to enforce
	Stock     int  // units that no order has reserved
}

// Item is something for sale.
type Item struct {
	id      ItemID
	details Details
}

// NewItem fails as Revise does.
func NewItem(id ItemID, details Details) (*Item, error) {
	item := &Item{id: id}
	if err := item.Revise(details); err != nil {
		return nil, err
	}
	return item, nil
}

// RestoreItem rebuilds a stored item. It runs no rule again.
func RestoreItem(id ItemID, details Details) *Item { return &Item{id: id, details: details} }

// ID returns the item's identity.
func (i *Item) ID() ItemID { return i.id }

// Details returns a copy of the item's state.
func (i *Item) Details() Details { return i.details }

// Revise replaces the details, or fails with fault.Invalid and changes nothing.
func (i *Item) Revise(details Details) error {
	details.Name = strings.TrimSpace(details.Name)
	switch length := utf8.RuneCountInString(details.Name); {
	case length == 0 || length > maxNameLength:
		return fault.New(fault.Invalid, "an item's name must have 1 to %d characters", maxNameLength)
	case strings.ContainsFunc(details.Name, unicode.IsControl):
		return fault.New(fault.Invalid, "an item's name may not have control characters, such as a line break")
	case details.Stock < 0:
		return fault.New(fault.Invalid, "stock may not be negative")
	}
	if err := details.Price.Check(); err != nil {
		return err
	}
	i.details = details
	return nil
}
