package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"

	accountsapi "github.com/inward-lint/inward/services/accounts/api"
	catalogapi "github.com/inward-lint/inward/services/catalog/api"
	"github.com/inward-lint/inward/services/internal/check"
	ordersapi "github.com/inward-lint/inward/services/orders/api"
)

// user calls the API by hand, as the generated clients cannot send bad input.
type user struct {
	*shop
	header http.Header
}

type answer struct {
	status int
	header http.Header
	body   string
}

func (s *shop) anyone() user {
	return user{s, http.Header{"Content-Type": {"application/json"}}}
}

func (u user) with(header, value string) user {
	u.header = u.header.Clone()
	u.header.Set(header, value)
	return u
}

// call sends a request such as "GET /api/items". Any goroutine may call it.
// It tries again when told to, as happens on a busy machine.
func (u user) call(route, body string) (got answer) {
	for range 5 {
		if got = u.send(route, body); got.status != http.StatusServiceUnavailable {
			break
		}
	}
	return got
}

func (u user) send(route, body string) answer {
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(u.t.Context(), method, u.url+path, strings.NewReader(body))
	if err != nil {
		return answer{body: err.Error()}
	}
	request.Header, request.Close = u.header, true
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return answer{body: err.Error()}
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body) // a short body fails whatever reads it
	return answer{response.StatusCode, response.Header, string(text)}
}

func expect[T any](u user, status int, route, body string) (decoded T) {
	u.t.Helper()
	got := u.call(route, body)
	if got.status != status {
		u.t.Fatalf("%s: got %d %s, want %d", route, got.status, got.body, status)
	}
	check.OK(u.t, json.Unmarshal([]byte(got.body), &decoded))
	return decoded
}

func credentials(email, password string) string {
	return fmt.Sprintf(`{"email": %q, "password": %q}`, email, password)
}

func (s *shop) signIn(email, password string) user {
	s.t.Helper()
	session := expect[accountsapi.Session](s.anyone(), 201, "POST /api/sessions", credentials(email, password))
	return s.anyone().with("Authorization", "Bearer "+session.Token)
}

func (s *shop) register(email string) user {
	s.t.Helper()
	expect[accountsapi.User](s.anyone(), 201, "POST /api/users", fmt.Sprintf(`{"email": %q, "password": "open sesame", "name": "Ann"}`, email))
	return s.signIn(email, "open sesame")
}

func (u user) newItem(cents, stock int) int64 {
	return expect[catalogapi.Item](u, 201, "POST /api/items", fmt.Sprintf(`{"name": "Lamp", "value_cents": %d, "stock": %d}`, cents, stock)).ID
}

func (u user) stock(item int64) int {
	return expect[catalogapi.Item](u, 200, fmt.Sprint("GET /api/items/", item), "").Stock
}

func line(item int64) string { return fmt.Sprintf(`{"item_id": %d}`, item) }

// newOrder returns the path of a new draft with the items in it.
func (u user) newOrder(items ...int64) string {
	u.t.Helper()
	path := fmt.Sprint("/api/orders/", expect[ordersapi.Order](u, 201, "POST /api/orders", "").ID)
	for _, item := range items {
		expect[ordersapi.Order](u, 200, "POST "+path+"/items", line(item))
	}
	return path
}

func (u user) order(path string) ordersapi.Order {
	return expect[ordersapi.Order](u, 200, "GET "+path, "")
}

func (u user) do(path, verb string) ordersapi.Order {
	u.t.Helper()
	return expect[ordersapi.Order](u, 200, "POST "+path+"/"+verb, "")
}

// settled waits for the catalog's answers, and counts the orders in each status.
func (u user) settled(paths ...string) map[string]int {
	u.t.Helper()
	counts := map[string]int{}
	for _, path := range paths {
		check.Eventually(u.t, path+" is settled", func() bool { return u.order(path).Status != ordersapi.StatusPlaced })
		counts[string(u.order(path).Status)]++
	}
	return counts
}
