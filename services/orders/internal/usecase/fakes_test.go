package usecase_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
	"github.com/inward-lint/inward/services/orders/internal/usecase"
)

var (
	noon     = time.Date(2026, 1, 5, 12, 0, 0, 0, time.UTC)
	owner    = usecase.Actor{UserID: 1, CustomerID: 50}
	stranger = usecase.Actor{UserID: 2, CustomerID: 51}
	admin    = usecase.Actor{UserID: 3, CustomerID: 52, Admin: true}
	errDown  = fault.New(fault.Unavailable, "down")
)

// world is every port but the logs, in memory.
type world struct {
	orders     map[entity.OrderID]entity.Snapshot
	inbox      map[string]bool
	events     []entity.Event
	log, audit journal
	inTx       bool
	publishErr error
	rival      func() // commits between a unit of work's read and its write
}

// newWorld holds order 60, of the owner, with one chair.
func newWorld(status entity.Status) *world {
	return &world{inbox: map[string]bool{}, orders: map[entity.OrderID]entity.Snapshot{60: {
		ID: 60, Customer: 50, Status: status, CreatedAt: noon, StatusSince: noon,
		Lines: []entity.Line{{ItemID: 104, Name: "Chair", Price: 100_00}},
	}}}
}

func (w *world) Now() time.Time { return noon }

func (w *world) Item(_ context.Context, id entity.ItemID) (entity.Item, error) {
	if w.inTx {
		return entity.Item{}, fault.New(fault.Internal, "a remote call inside a transaction")
	}
	if id != 104 {
		return entity.Item{}, fault.New(fault.NotFound, "no such item")
	}
	return entity.NewItem(id, "Chair", 100_00, true)
}

func (w *world) Do(_ context.Context, work func(port.Tx) error) error {
	tx := &world{orders: maps.Clone(w.orders), inbox: maps.Clone(w.inbox), events: w.events, publishErr: w.publishErr}
	w.inTx = true
	defer func() { w.inTx = false }()
	if err := work(port.Tx{Orders: txOrders{tx, w}, Events: tx, Inbox: tx}); err != nil {
		return err
	}
	w.orders, w.inbox, w.events = tx.orders, tx.inbox, tx.events
	return nil
}

func (w *world) Publish(_ context.Context, events []entity.Event) error {
	w.events = slices.Concat(w.events, events)
	return w.publishErr
}

func (w *world) Admit(_ context.Context, id string) (bool, error) {
	seen := w.inbox[id]
	w.inbox[id] = true
	return !seen, nil
}

func (w *world) Get(_ context.Context, id entity.OrderID) (*entity.Order, error) {
	s, ok := w.orders[id]
	if !ok {
		return nil, fault.New(fault.NotFound, "no such row")
	}
	return entity.Restore(s)
}

func (w *world) Find(ctx context.Context, spec entity.Specification, page port.Page) (found []*entity.Order, _ error) {
	for _, id := range slices.Backward(slices.Sorted(maps.Keys(w.orders))) {
		order, err := w.Get(ctx, id)
		if err != nil {
			return nil, err
		}
		if spec.Matches(order) && (page.Before == 0 || id < page.Before) && len(found) < page.Limit {
			found = append(found, order)
		}
	}
	return found, nil
}

type txOrders struct {
	*world
	committed *world
}

func (o txOrders) NextID(context.Context) (entity.OrderID, error) {
	return entity.OrderID(60 + len(o.orders)), nil
}

func (o txOrders) Add(_ context.Context, order *entity.Order) error {
	o.orders[order.ID()] = order.Snapshot()
	return nil
}

func (o txOrders) Update(_ context.Context, order *entity.Order) error {
	if o.committed.rival != nil {
		o.committed.rival()
	}
	s := order.Snapshot()
	if o.committed.orders[s.ID].Version != s.Version {
		return port.ErrStale
	}
	s.Version++
	o.orders[s.ID] = s
	return nil
}

type journal []string

func (j *journal) Changed(_ context.Context, user int64, action string, order int64) {
	*j = append(*j, fmt.Sprintf("%d did %s %d", user, action, order))
}

func (j *journal) Refused(_ context.Context, user int64, action string, order int64, _ error) {
	*j = append(*j, fmt.Sprintf("%d was refused %s %d", user, action, order))
}
