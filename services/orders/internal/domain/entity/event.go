package entity

// Event is something that happened to an order and that others must hear of.
type Event interface{ event() }

// Placed says that an order wants these units of each item, all or none.
type Placed struct {
	Order OrderID
	Units map[ItemID]int
}

// Cancelled says that an order has ended. If it was placed, it may hold stock.
type Cancelled struct {
	Order     OrderID
	WasPlaced bool
}

func (Placed) event()    {}
func (Cancelled) event() {}

// TakeEvents returns the events recorded since the last call.
func (o *Order) TakeEvents() []Event {
	events := o.events
	o.events = nil
	return events
}
