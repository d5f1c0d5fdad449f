// Package usecase holds the operations of ordering, one to a file.
//
// Most come in two forms under the same business rules. The plain one reaches
// only the actor's own orders and writes to the log. The Admin one reaches
// everyone's, refuses anyone but an administrator, and writes to the audit log.
package usecase

import (
	"context"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/orders/internal/domain/entity"
	"github.com/inward-lint/inward/services/orders/internal/domain/port"
)

// Actor is the user on whose behalf a use case runs.
type Actor struct {
	UserID     int64
	CustomerID int64
	Admin      bool
}

// access is all that differs between the two forms of a use case.
type access struct {
	userID int64
	denied error                // why the actor may not use this form at all
	scope  entity.Specification // the orders that exist for the actor
	log    port.Log
}

func asCustomer(actor Actor, log port.Log) access {
	return access{userID: actor.UserID, scope: entity.OfCustomer{Customer: entity.CustomerID(actor.CustomerID)}, log: log}
}

func asAdmin(actor Actor, audit port.AuditLog) access {
	if !actor.Admin {
		denied := fault.New(fault.Forbidden, "only an administrator may do this")
		return access{userID: actor.UserID, denied: denied, scope: entity.Or{}, log: audit}
	}
	return access{userID: actor.UserID, scope: entity.And{}, log: audit}
}

// load answers the same for a missing order and for one out of scope, so that
// nobody learns which orders exist.
func (a access) load(ctx context.Context, orders port.OrderReader, id int64) (*entity.Order, error) {
	if a.denied != nil {
		return nil, a.denied
	}
	order, err := orders.Get(ctx, entity.OrderID(id))
	if fault.Is(err, fault.NotFound) || (err == nil && !a.scope.Matches(order)) {
		return nil, fault.New(fault.NotFound, "there is no order %d", id)
	}
	return order, err
}

// failed logs err if it is a refusal, and returns it.
func (a access) failed(ctx context.Context, action string, orderID int64, err error) error {
	if fault.IsRefusal(err) {
		a.log.Refused(ctx, a.userID, action, orderID, err)
	}
	return err
}
