package usecase_test

import (
	"errors"
	"testing"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
	"github.com/inward-lint/inward/services/orders/internal/usecase"
)

var ownOrder = usecase.OrderInput{Actor: owner, OrderID: 60}

func TestLoserOfARaceIsJudgedAgainOnTheNewOrder(t *testing.T) {
	w := newWorld(entity.StatusDraft)
	w.rival = func() {
		s := w.orders[60]
		s.Lines, s.Version = append(s.Lines, s.Lines[0]), s.Version+1
		w.orders[60], w.rival = s, nil
	}
	_, err := customerOperations(w)["add item"](t.Context(), ownOrder)
	if lines := len(w.orders[60].Lines); !fault.Is(err, fault.BrokenRule) || lines != 2 {
		t.Errorf("got %v and %d chairs, want the third refused", err, lines)
	}
}

func TestRetriesAreBounded(t *testing.T) {
	w := newWorld(entity.StatusDraft)
	w.rival = func() {
		s := w.orders[60]
		s.Version++
		w.orders[60] = s
	}
	if _, err := customerOperations(w)["place order"](t.Context(), ownOrder); !errors.Is(err, port.ErrStale) || w.events != nil {
		t.Errorf("got %v and events %v", err, w.events)
	}
}

func TestOrderAndItsEventsAreStoredTogetherOrNotAtAll(t *testing.T) {
	w := newWorld(entity.StatusDraft)
	place := customerOperations(w)["place order"]
	w.publishErr = errDown
	if _, err := place(t.Context(), ownOrder); !errors.Is(err, errDown) || w.orders[60].Status != entity.StatusDraft || w.log != nil {
		t.Errorf("got %v, status %s, log %q", err, w.orders[60].Status, w.log)
	}
	w.publishErr = nil
	if _, err := place(t.Context(), ownOrder); err != nil || len(w.events) != 1 {
		t.Errorf("got %v and events %v", err, w.events)
	}
}

func TestUnknownItemCannotBeAdded(t *testing.T) {
	w := newWorld(entity.StatusDraft)
	_, err := usecase.AddItem{Work: w, Catalog: w, Log: &w.log}.Execute(t.Context(), usecase.ItemInput{Actor: owner, OrderID: 60, ItemID: 9})
	if !fault.Is(err, fault.NotFound) {
		t.Errorf("got %v, want NotFound", err)
	}
}

func TestAnswerSettlesAnOrderOnceHoweverOftenItComes(t *testing.T) {
	for _, tt := range []struct {
		from, want entity.Status
		reserved   bool
		rejection  string
		logged     int
	}{
		{entity.StatusPlaced, entity.StatusConfirmed, true, "", 1},
		{entity.StatusPlaced, entity.StatusRejected, false, "sold out", 1},
		{entity.StatusCancelled, entity.StatusCancelled, true, "", 0},
		{entity.StatusCancelled, entity.StatusCancelled, false, "", 0},
	} {
		w := newWorld(tt.from)
		in := usecase.SettleOrderInput{MessageID: "m1", OrderID: 60, Reserved: tt.reserved, Reason: "sold out"}
		for range 2 {
			if err := (usecase.SettleOrder{Work: w, Clock: w, Log: &w.log}).Execute(t.Context(), in); err != nil {
				t.Errorf("%+v: %v", tt, err)
			}
		}
		if got := w.orders[60]; got.Status != tt.want || got.Rejection != tt.rejection || len(w.log) != tt.logged {
			t.Errorf("%+v: got %+v and log %q", tt, got, w.log)
		}
	}
}

func TestAnswerThatFailsStaysOutOfTheInbox(t *testing.T) {
	w := newWorld(entity.StatusPlaced)
	err := usecase.SettleOrder{Work: w, Clock: w, Log: &w.log}.Execute(t.Context(), usecase.SettleOrderInput{MessageID: "m1", OrderID: 9})
	if !fault.Is(err, fault.NotFound) || len(w.inbox) != 0 {
		t.Errorf("got %v and inbox %v", err, w.inbox)
	}
}
