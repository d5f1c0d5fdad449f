package storefront

import ordersapi "github.com/inward-lint/inward/services/orders/api"

// order is an order as the templates show it.
type order struct {
	ordersapi.Order
	Overdue bool
}

// row is the units of one item that were added with the same name and price.
type row struct {
	ordersapi.Line
	Units, TotalCents int64
	Last              bool // it has the unit that removing the item takes out
}

// Rows groups the order's lines, which are one unit each.
func (o order) Rows() []*row {
	var rows []*row
	byLine, last := map[ordersapi.Line]*row{}, map[int64]*row{}
	for _, line := range o.Items {
		r := byLine[line]
		if r == nil {
			r = &row{Line: line}
			byLine[line], rows = r, append(rows, r)
		}
		r.Units++
		r.TotalCents += line.ValueCents
		last[line.ID] = r
	}
	for _, r := range last {
		r.Last = true
	}
	return rows
}

// Units counts how many of an item the order has.
func (o order) Units(item int64) int {
	units := 0
	for _, line := range o.Items {
		if line.ID == item {
			units++
		}
	}
	return units
}
