package usecase

import (
	"time"

	"github.com/inward-lint/inward/services/internal/money"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
)

// OrderInput names an order, for the use cases that need nothing more.
type OrderInput struct {
	Actor   Actor
	OrderID int64
}

// Order is what the use cases return: plain data, through which no caller can
// change an order.
type Order struct {
	ID         int64
	CustomerID int64
	Status     string
	Rejection  string
	Total      money.Cents
	Lines      []Line
	CreatedAt  time.Time
}

// Line is one unit of an item in an Order.
type Line struct {
	ItemID int64
	Name   string
	Price  money.Cents
}

func output(order *entity.Order) Order {
	s := order.Snapshot()
	lines := make([]Line, len(s.Lines))
	for i, line := range s.Lines {
		lines[i] = Line{ItemID: int64(line.ItemID), Name: line.Name, Price: line.Price}
	}
	return Order{
		ID: int64(s.ID), CustomerID: int64(s.Customer), Status: string(s.Status), Rejection: s.Rejection,
		Total: order.Total(), Lines: lines, CreatedAt: s.CreatedAt,
	}
}
