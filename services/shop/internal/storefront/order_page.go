package storefront

import (
	"fmt"
	"strconv"

	ordersapi "github.com/inward-lint/inward/services/orders/api"
)

// maxChecks is how often the page of a placed order reloads itself. After
// that it holds still, so that it can be read and its buttons used.
const maxChecks = 10

type orderPage struct {
	Order   order
	Waiting bool // the page is about to reload
}

func (s *site) showOrder(v *visit) error {
	id, err := v.id()
	if err != nil {
		return err
	}
	found, err := s.orders.GetOrderWithResponse(v.ctx(), id, v.authorize)
	if err != nil {
		return err
	}
	data := orderPage{Order: order{Order: *found.JSON200}}
	checks, _ := strconv.Atoi(v.query("check")) // absent the first time
	if data.Order.Status == ordersapi.StatusPlaced && v.refusal == nil && checks < maxChecks {
		data.Waiting = true
		v.w.Header().Set("Refresh", "1; url="+v.hereWith("check", strconv.Itoa(checks+1)))
	}
	return render(v, "order", fmt.Sprint("Order ", id), data)
}

func (s *site) changeFromOrder(v *visit) (string, error) {
	id, err := v.id()
	if err != nil {
		return "", err
	}
	return v.r.URL.Path, s.changeOrder(v, id)
}
