package usecase

import (
	"context"
	"time"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/money"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// ListOrdersInput asks for one page. A filter at its zero value selects everything.
type ListOrdersInput struct {
	Actor         Actor
	Status        string
	CustomerID    int64
	Overdue       *bool
	MinTotal      money.Cents
	CreatedBefore time.Time
	Before        int64 // the previous page's Next
	Limit         int
}

// OrderPage is orders, newest first. Next is zero on the last page.
type OrderPage struct {
	Orders []Order
	Next   int64
}

// ListOrders pages through the actor's own orders.
type ListOrders struct {
	Orders port.OrderReader
	Clock  port.Clock
	Log    port.Log
}

// Execute fails with Invalid.
func (u ListOrders) Execute(ctx context.Context, in ListOrdersInput) (OrderPage, error) {
	return listOrders(ctx, asCustomer(in.Actor, u.Log), u.Orders, u.Clock, in)
}

// AdminListOrders pages through everyone's orders.
type AdminListOrders struct {
	Orders port.OrderReader
	Clock  port.Clock
	Audit  port.AuditLog
}

// Execute fails with Forbidden or Invalid.
func (u AdminListOrders) Execute(ctx context.Context, in ListOrdersInput) (OrderPage, error) {
	return listOrders(ctx, asAdmin(in.Actor, u.Audit), u.Orders, u.Clock, in)
}

func listOrders(ctx context.Context, a access, orders port.OrderReader, clock port.Clock, in ListOrdersInput) (OrderPage, error) {
	if a.denied != nil {
		return OrderPage{}, a.failed(ctx, "list orders", 0, a.denied)
	}
	if in.Limit < 1 {
		return OrderPage{}, fault.New(fault.Invalid, "a page must hold at least one order")
	}
	filter, err := in.filter(clock.Now())
	if err != nil {
		return OrderPage{}, err
	}
	// One order more than was asked for tells whether another page follows.
	found, err := orders.Find(ctx, append(filter, a.scope), port.Page{Before: entity.OrderID(in.Before), Limit: in.Limit + 1})
	if err != nil {
		return OrderPage{}, err
	}
	var page OrderPage
	if len(found) > in.Limit {
		found = found[:in.Limit]
		page.Next = int64(found[in.Limit-1].ID())
	}
	for _, order := range found {
		page.Orders = append(page.Orders, output(order))
	}
	return page, nil
}

func (in ListOrdersInput) filter(now time.Time) (entity.And, error) {
	var all entity.And
	if in.Status != "" {
		status, err := entity.ParseStatus(in.Status)
		if err != nil {
			return nil, err
		}
		all = append(all, entity.HasStatus{Status: status})
	}
	if in.CustomerID != 0 {
		all = append(all, entity.OfCustomer{Customer: entity.CustomerID(in.CustomerID)})
	}
	if in.Overdue != nil {
		overdue := entity.Overdue(now)
		if !*in.Overdue {
			overdue = entity.Not{Part: overdue}
		}
		all = append(all, overdue)
	}
	if in.MinTotal != 0 {
		all = append(all, entity.TotalAtLeast{Amount: in.MinTotal})
	}
	if !in.CreatedBefore.IsZero() {
		all = append(all, entity.CreatedBefore{Moment: in.CreatedBefore})
	}
	return all, nil
}
