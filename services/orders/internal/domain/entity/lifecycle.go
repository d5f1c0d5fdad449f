package entity

import (
	"time"

	"github.com/inward-lint/inward/services/internal/fault"
)

// Place submits an order that is not empty, and records Placed.
func (o *Order) Place(now time.Time) error {
	if o.state.place() != nil && len(o.lines) == 0 {
		return fault.New(fault.BrokenRule, "an empty order cannot be placed")
	}
	if err := o.enter(o.state.place(), "placed", now); err != nil {
		return err
	}
	units := map[ItemID]int{}
	for _, line := range o.lines {
		units[line.ItemID]++
	}
	o.events = append(o.events, Placed{Order: o.id, Units: units})
	return nil
}

// Confirm notes that stock has been reserved for every line.
func (o *Order) Confirm(now time.Time) error {
	return o.enter(o.state.confirm(), "confirmed", now)
}

// Reject notes that stock could not be reserved, and why.
func (o *Order) Reject(reason string, now time.Time) error {
	if err := o.enter(o.state.reject(), "rejected", now); err != nil {
		return err
	}
	if o.Status() == StatusRejected {
		o.rejection = reason
	}
	return nil
}

// Ship notes that a confirmed order has left.
func (o *Order) Ship(now time.Time) error {
	return o.enter(o.state.ship(), "shipped", now)
}

// Cancel ends an order that has not been shipped, and records Cancelled.
func (o *Order) Cancel(now time.Time) error {
	wasPlaced := o.Status() != StatusDraft
	if err := o.enter(o.state.cancel(), "cancelled", now); err != nil {
		return err
	}
	o.events = append(o.events, Cancelled{Order: o.id, WasPlaced: wasPlaced})
	return nil
}

func (o *Order) enter(next state, verb string, now time.Time) error {
	if next == nil {
		return o.wrongState(verb)
	}
	if next != o.state {
		o.state, o.statusSince = next, now
	}
	return nil
}

func (o *Order) wrongState(verb string) error {
	return fault.New(fault.Conflict, "order %d cannot be %s while its status is %s", o.id, verb, o.Status())
}
