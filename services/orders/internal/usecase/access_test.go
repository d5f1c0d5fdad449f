package usecase_test

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/usecase"
)

type operation func(context.Context, usecase.OrderInput) (usecase.Order, error)

func withChair(execute func(context.Context, usecase.ItemInput) (usecase.Order, error)) operation {
	return func(ctx context.Context, in usecase.OrderInput) (usecase.Order, error) {
		return execute(ctx, usecase.ItemInput{Actor: in.Actor, OrderID: in.OrderID, ItemID: 104})
	}
}

func customerOperations(w *world) map[string]operation {
	return map[string]operation{
		"get order":    usecase.GetOrder{Orders: w, Log: &w.log}.Execute,
		"add item":     withChair(usecase.AddItem{Work: w, Catalog: w, Log: &w.log}.Execute),
		"remove item":  withChair(usecase.RemoveItem{Work: w, Log: &w.log}.Execute),
		"place order":  usecase.PlaceOrder{Work: w, Clock: w, Log: &w.log}.Execute,
		"cancel order": usecase.CancelOrder{Work: w, Clock: w, Log: &w.log}.Execute,
	}
}

func adminOperations(w *world) map[string]operation {
	return map[string]operation{
		"get order":    usecase.AdminGetOrder{Orders: w, Audit: &w.audit}.Execute,
		"add item":     withChair(usecase.AdminAddItem{Work: w, Catalog: w, Audit: &w.audit}.Execute),
		"remove item":  withChair(usecase.AdminRemoveItem{Work: w, Audit: &w.audit}.Execute),
		"place order":  usecase.AdminPlaceOrder{Work: w, Clock: w, Audit: &w.audit}.Execute,
		"cancel order": usecase.AdminCancelOrder{Work: w, Clock: w, Audit: &w.audit}.Execute,
		"ship order":   usecase.AdminShipOrder{Work: w, Clock: w, Audit: &w.audit}.Execute,
	}
}

func TestOwnerAndAdministratorGetTheSameResultInSeparateLogs(t *testing.T) {
	for action, want := range map[string]struct {
		status string
		lines  int
	}{
		"get order": {"draft", 1}, "add item": {"draft", 2}, "remove item": {"draft", 0},
		"place order": {"placed", 1}, "cancel order": {"cancelled", 1},
	} {
		mine, theirs := newWorld(entity.StatusDraft), newWorld(entity.StatusDraft)
		got, err := customerOperations(mine)[action](t.Context(), usecase.OrderInput{Actor: owner, OrderID: 60})
		if err != nil || got.Status != want.status || len(got.Lines) != want.lines || len(mine.orders[60].Lines) != want.lines {
			t.Errorf("%s: got %+v, %v", action, got, err)
		}
		byAdmin, err := adminOperations(theirs)[action](t.Context(), usecase.OrderInput{Actor: admin, OrderID: 60})
		if err != nil || !reflect.DeepEqual(byAdmin, got) {
			t.Errorf("%s by an administrator: got %+v, %v", action, byAdmin, err)
		}
		logged := slices.Equal(mine.log, journal{"1 did " + action + " 60"}) && slices.Equal(theirs.audit, journal{"3 did " + action + " 60"})
		if logged != (action != "get order") {
			t.Errorf("%s: log %q, audit %q", action, mine.log, theirs.audit)
		}
	}
}

func TestAnotherCustomersOrderLooksMissing(t *testing.T) {
	for action := range customerOperations(&world{}) {
		w, empty := newWorld(entity.StatusDraft), &world{}
		in := usecase.OrderInput{Actor: stranger, OrderID: 60}
		_, hidden := customerOperations(w)[action](t.Context(), in)
		_, missing := customerOperations(empty)[action](t.Context(), in)
		if !fault.Is(hidden, fault.NotFound) || !reflect.DeepEqual(hidden, missing) || w.orders[60].Version != 0 {
			t.Errorf("%s: got %v, and %v for a missing order", action, hidden, missing)
		}
		if !slices.Equal(w.log, journal{"2 was refused " + action + " 60"}) {
			t.Errorf("%s: log %q", action, w.log)
		}
	}
}

func TestAdministratorsUseCasesRefuseEveryoneElse(t *testing.T) {
	w := newWorld(entity.StatusConfirmed)
	_, create := usecase.AdminCreateOrder{Work: w, Clock: w, Audit: &w.audit}.Execute(t.Context(), usecase.CreateOrderInput{Actor: owner})
	_, list := usecase.AdminListOrders{Orders: w, Clock: w, Audit: &w.audit}.Execute(t.Context(), usecase.ListOrdersInput{Actor: owner, Limit: 1})
	errs := map[string]error{"create order": create, "list orders": list}
	for action, execute := range adminOperations(w) {
		_, errs[action] = execute(t.Context(), usecase.OrderInput{Actor: owner, OrderID: 60})
	}
	for action, err := range errs {
		if !fault.Is(err, fault.Forbidden) {
			t.Errorf("%s: got %v, want Forbidden", action, err)
		}
	}
	if len(w.audit) != len(errs) {
		t.Errorf("audit: %q", w.audit)
	}
}

func TestOnlyAnAdministratorOrdersForAnotherCustomer(t *testing.T) {
	w := newWorld(entity.StatusDraft)
	create := usecase.CreateOrder{Work: w, Clock: w, Log: &w.log}
	if got, err := create.Execute(t.Context(), usecase.CreateOrderInput{Actor: owner}); err != nil || got.CustomerID != 50 {
		t.Errorf("for oneself: got %+v, %v", got, err)
	}
	if _, err := create.Execute(t.Context(), usecase.CreateOrderInput{Actor: owner, CustomerID: 51}); !fault.Is(err, fault.Forbidden) {
		t.Errorf("for another: got %v", err)
	}
	got, err := usecase.AdminCreateOrder{Work: w, Clock: w, Audit: &w.audit}.Execute(t.Context(), usecase.CreateOrderInput{Actor: admin, CustomerID: 51})
	if err != nil || got.CustomerID != 51 || len(w.orders) != 3 {
		t.Errorf("as administrator: got %+v, %v, with %d orders stored", got, err, len(w.orders))
	}
}
