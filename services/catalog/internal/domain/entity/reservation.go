package entity

import (
	"fmt"
	"maps"
	"slices"

	"github.com/inward-lint/inward/services/internal/fault"
)

// OrderID is all that the catalog knows about an order.
type OrderID int64

// Units is how many of each item.
type Units map[ItemID]int

// Items returns which items, in rising order.
func (u Units) Items() []ItemID { return slices.Sorted(maps.Keys(u)) }

// Reservation is the stock that one order holds. It is decided once, by the
// first Reserve or Release, so the two give the same result in any order.
type Reservation struct {
	order   OrderID
	decided bool
	held    Units
	events  []Event
}

// RestoreReservation rebuilds a stored reservation. One that is not decided holds nothing yet.
func RestoreReservation(order OrderID, decided bool, held Units) *Reservation {
	return &Reservation{order: order, decided: decided, held: maps.Clone(held)}
}

// Order returns whose reservation this is.
func (r *Reservation) Order() OrderID { return r.order }

// Decided reports whether the order has had its answer, or no longer wants one.
func (r *Reservation) Decided() bool { return r.decided }

// Held returns the units that are set aside.
func (r *Reservation) Held() Units { return maps.Clone(r.held) }

// Reserve takes all of the wanted units out of stock and records Reserved, or
// takes none and records Refused. Once the reservation is decided it does nothing.
func (r *Reservation) Reserve(wanted Units, stock map[ItemID]*Item) error {
	if len(wanted) == 0 || slices.Min(slices.Collect(maps.Values(wanted))) < 1 {
		return fault.New(fault.Invalid, "a reservation needs at least one line, and at least one unit in each")
	}
	if r.decided {
		return nil
	}
	r.decided = true
	if reason := shortage(wanted, stock); reason != "" {
		r.events = append(r.events, Refused{Order: r.order, Reason: reason})
		return nil
	}
	for id, units := range wanted {
		stock[id].details.Stock -= units
	}
	r.held = maps.Clone(wanted)
	r.events = append(r.events, Reserved{Order: r.order})
	return nil
}

func shortage(wanted Units, stock map[ItemID]*Item) string {
	for _, id := range wanted.Items() {
		item, known := stock[id]
		if !known {
			return fmt.Sprintf("there is no item %d", id)
		}
		if left := item.details.Stock; left < wanted[id] {
			return fmt.Sprintf("not enough %s in stock: %d wanted, %d left", item.details.Name, wanted[id], left)
		}
	}
	return ""
}

// Release puts the held units back into stock, and keeps a later Reserve from taking any.
func (r *Reservation) Release(stock map[ItemID]*Item) {
	for id, item := range stock {
		item.details.Stock += r.held[id]
	}
	r.decided, r.held = true, nil
}
