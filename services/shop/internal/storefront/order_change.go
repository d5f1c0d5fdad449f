package storefront

import (
	"fmt"
	"net/http"

	ordersapi "github.com/inward-lint/inward/services/orders/api"
)

// changeOrder does to an order what the button named "do" says.
func (s *site) changeOrder(v *visit, id int64) (err error) {
	ctx, key := v.ctx(), v.key(fmt.Sprint("order-", id))
	item, noItem := v.idField("item")
	switch do := v.field("do"); {
	case do == "place":
		_, err = s.orders.PlaceOrderWithResponse(ctx, id, &ordersapi.PlaceOrderParams{IdempotencyKey: key}, v.authorize)
	case do == "cancel":
		_, err = s.orders.CancelOrderWithResponse(ctx, id, &ordersapi.CancelOrderParams{IdempotencyKey: key}, v.authorize)
	case do == "ship":
		_, err = s.orders.ShipOrderWithResponse(ctx, id, &ordersapi.ShipOrderParams{IdempotencyKey: key}, v.authorize)
	case do != "add" && do != "remove":
		err = refuse(http.StatusBadRequest, "the form does not say what to do")
	case noItem != nil:
		err = noItem
	case do == "add":
		_, err = s.orders.AddItemWithResponse(ctx, id, &ordersapi.AddItemParams{IdempotencyKey: key}, ordersapi.NewLine{ItemID: item}, v.authorize)
	default:
		_, err = s.orders.RemoveItemWithResponse(ctx, id, item, &ordersapi.RemoveItemParams{IdempotencyKey: key}, v.authorize)
	}
	return err
}
