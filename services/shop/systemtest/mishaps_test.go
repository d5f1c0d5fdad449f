//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"testing"

	catalogapi "github.com/inward-lint/inward/services/catalog/api"
	"github.com/inward-lint/inward/services/internal/check"
	ordersapi "github.com/inward-lint/inward/services/orders/api"
	"github.com/inward-lint/inward/services/testbed"
)

// The services reach PostgreSQL through PgBouncer here, so this also tests that deployment.
func TestShopRecoversFromMishaps(t *testing.T) {
	t.Parallel()
	s := newShop(t, testbed.NATSOptions{SmallDisk: true, Config: "jetstream { max_file_store: 1GB }"}, "fsync=off")
	s.pooler = s.network.PgBouncer(t)
	s.databaseOptions = "&idle_in_transaction_session_timeout=60s" // which PgBouncer would refuse as a startup parameter
	s.start(t, 1, "ASK_AGAIN_AFTER=1s", "STOP_TIMEOUT=2s", oneThread)
	m := mishaps{shop: s, stream: openStream(t, s), user: s.newCustomer(t), soap: s.newItem(t, "Soap", 4_99, 1000)}

	for _, mishap := range []struct {
		name string
		run  func(*testing.T)
	}{
		{"a client hangs up", m.hangUp},
		{"pages are out of date", m.useStalePages},
		{"an administrator orders for nobody", m.orderForNobody},
		{"the broker loses a request, an answer and a release", m.loseMessages},
		{"an operator drops a parked request", m.dropParked},
		{"an outage does not use up a message's retries", m.outlastRetries},
		{"the broker's disk is full", m.fillBrokersDisk},
		{"a database's disk is full", m.fillDatabasesDisk},
		{"accounts is restored from an older copy", m.restoreAccounts},
		{"a second service is given the same database", m.shareDatabase},
		{"SIGTERM comes while the database is locked", m.stopWhileLocked},
	} {
		if !t.Run(mishap.name, func(t *testing.T) {
			mishap.run(t)
			m.awaitSettled(t)
		}) {
			t.FailNow()
		}
	}
}

// mishaps is a shop with one customer and one item.
type mishaps struct {
	*shop
	stream stream
	user   token
	soap   catalogapi.Item
}

// awaitSettled waits until no order waits for the catalog, and the stock adds up.
func (m mishaps) awaitSettled(t *testing.T) {
	t.Helper()
	awaitMetric(t, m.orders[0], `shop_orders_unsettled_age_seconds.* 0`)
	await(t, func() error {
		sold := 0
		for _, order := range m.allOrders(t) {
			switch order.Status {
			case ordersapi.StatusPlaced, ordersapi.StatusRejected:
				return fmt.Errorf("order %d is %s", order.ID, order.Status)
			case ordersapi.StatusConfirmed, ordersapi.StatusShipped:
				sold += len(order.Items)
			}
		}
		if stock := column[int](t, m.databases["catalog"], `SELECT stock FROM items`)[0]; stock+sold != m.soap.Stock {
			return fmt.Errorf("%d are in stock and %d are sold, but there were %d", stock, sold, m.soap.Stock)
		}
		return nil
	})
	for service := range subjects {
		reportSome(t, "messages are parked by "+service, column[string](t, m.databases[service], `SELECT reason FROM parked_messages`))
	}
}

// place returns the path of a newly placed order.
func (m mishaps) place(t *testing.T) string {
	t.Helper()
	order := m.newDraft(t, m.user, m.soap)
	m.post(t, order+"/place")
	return order
}

func (m mishaps) post(t *testing.T, path string) {
	t.Helper()
	_, err := m.user.ok(t.Context(), http.MethodPost, m.orders[0].URL+path, "")
	check.OK(t, err)
}

// expect demands a status of the answer, and decodes its body.
func expect[T any](t *testing.T, user token, want int, method, url, body string) (decoded T) {
	t.Helper()
	status, answer, err := user.request(t.Context(), method, url, body)
	check.OK(t, err)
	if status != want {
		t.Fatalf("%s %s: got %d %s, want %d", method, url, status, answer, want)
	}
	check.OK(t, json.Unmarshal([]byte(answer), &decoded))
	return decoded
}
