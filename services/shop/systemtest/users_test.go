//go:build system

package systemtest

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"encoding/base64"
	"flag"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/inward-lint/inward/services/accounts"
	accountsapi "github.com/inward-lint/inward/services/accounts/api"
	catalogapi "github.com/inward-lint/inward/services/catalog/api"
	"github.com/inward-lint/inward/services/internal/check"
	store "github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/program"
	ordersapi "github.com/inward-lint/inward/services/orders/api"
)

const (
	// margin is how long a busy machine may take to answer after a service's time for the request has run out.
	margin = 30 * time.Second
	// hang is when a request to an unhurried service counts as one.
	hang = time.Minute + margin
)

var client = &http.Client{Timeout: hang, Transport: &http.Transport{MaxIdleConnsPerHost: 64}}

// token is a signed-in user.
type token string

// Do sends a request as the user, once.
func (user token) Do(r *http.Request) (*http.Response, error) {
	r.Header.Set("Authorization", "Bearer "+string(user))
	return client.Do(r)
}

// request returns the status and the body of the answer.
func (user token) request(ctx context.Context, method, url, body string) (int, string, error) {
	r, err := http.NewRequestWithContext(ctx, method, url, strings.NewReader(body))
	if err != nil {
		return 0, "", err
	}
	r.Header.Set("Content-Type", "application/json")
	response, err := user.Do(r)
	if err != nil {
		return 0, "", err
	}
	defer func() { _ = response.Body.Close() }()
	answer, err := io.ReadAll(response.Body)
	return response.StatusCode, string(answer), err
}

// ok is request for an answer that must be 200.
func (user token) ok(ctx context.Context, method, url, body string) (string, error) {
	status, answer, err := user.request(ctx, method, url, body)
	if err == nil && status != http.StatusOK {
		err = fmt.Errorf("%s %s: %d %s", method, url, status, answer)
	}
	return answer, err
}

func ordersClient(url string, doer ordersapi.HttpRequestDoer) *ordersapi.ClientWithResponses {
	return &ordersapi.ClientWithResponses{ClientInterface: &ordersapi.Client{Server: url, Client: doer}}
}

func catalogClient(url string, doer catalogapi.HttpRequestDoer) *catalogapi.ClientWithResponses {
	return &catalogapi.ClientWithResponses{ClientInterface: &catalogapi.Client{Server: url, Client: doer}}
}

func (s *shop) accountsClient() *accountsapi.ClientWithResponses {
	return &accountsapi.ClientWithResponses{ClientInterface: &accountsapi.Client{Server: s.accounts.URL, Client: patient(s.accounts)}}
}

func (s *shop) newAdmin(t testing.TB) token {
	t.Helper()
	admin := accountsapi.Credentials{Email: rand.Text() + "@example.com", Password: rand.Text()}
	check.OK(t, accounts.CreateAdmin.Run(t.Context(), program.Call{
		Args: []string{"--email", admin.Email}, In: strings.NewReader(admin.Password), Out: io.Discard, Flags: new(flag.FlagSet),
		Open: func(ctx context.Context) (*store.DB, error) {
			return store.OpenPostgres(ctx, s.databases["accounts"].URL, time.Minute)
		},
	}))
	return s.signIn(t, admin)
}

func (s *shop) newCustomer(t testing.TB) token {
	t.Helper()
	user := accountsapi.Registration{Email: rand.Text() + "@example.com", Password: rand.Text(), Name: "Customer"}
	answer, err := s.accountsClient().RegisterWithResponse(t.Context(), user)
	check.OK(t, err)
	// The address is taken if an attempt got through whose answer was lost.
	if answer.JSON201 == nil && answer.StatusCode() != http.StatusConflict {
		t.Fatalf("register: %s", answer.Body)
	}
	return s.signIn(t, accountsapi.Credentials{Email: user.Email, Password: user.Password})
}

func (s *shop) signIn(t testing.TB, user accountsapi.Credentials) token {
	t.Helper()
	answer, err := s.accountsClient().SignInWithResponse(t.Context(), user)
	check.OK(t, err)
	if answer.JSON201 == nil {
		t.Fatalf("sign in: %s", answer.Body)
	}
	return prolong(t, s.key, answer.JSON201.Token)
}

// prolong signs a token's claims again with a later expiry, since a test on a busy machine can outlast a session.
func prolong(t testing.TB, key accounts.PrivateKey, signed string) token {
	t.Helper()
	var claims accountsapi.Claims
	_, _, err := jwt.NewParser().ParseUnverified(signed, &claims)
	check.OK(t, err)
	claims.ExpiresAt = jwt.NewNumericDate(time.Now().Add(24 * time.Hour))
	seed, err := base64.StdEncoding.DecodeString(key.Reveal())
	check.OK(t, err)
	signed, err = jwt.NewWithClaims(jwt.SigningMethodEdDSA, claims).SignedString(ed25519.NewKeyFromSeed(seed))
	check.OK(t, err)
	return token(signed)
}

func (s *shop) newItem(t testing.TB, name string, cents int64, stock int) catalogapi.Item {
	t.Helper()
	catalog := catalogClient(s.catalog[0].URL, patient(s.catalog...).as(s.admin))
	answer, err := catalog.CreateItemWithResponse(t.Context(), nil, catalogapi.NewItem{Name: name, ValueCents: cents, Stock: &stock})
	check.OK(t, err)
	if answer.JSON201 == nil {
		t.Fatalf("create an item: %s", answer.Body)
	}
	return *answer.JSON201
}

// newDraft returns the path of an order that has one unit of each item.
func (s *shop) newDraft(t testing.TB, user token, items ...catalogapi.Item) string {
	t.Helper()
	orders := ordersClient(s.orders[0].URL, patient(s.orders...).as(user))
	created, err := orders.CreateOrderWithResponse(t.Context(), nil, ordersapi.NewOrder{})
	check.OK(t, err)
	if created.JSON201 == nil {
		t.Fatalf("create an order: %s", created.Body)
	}
	for _, item := range items {
		added, err := orders.AddItemWithResponse(t.Context(), created.JSON201.ID, nil, ordersapi.NewLine{ItemID: item.ID})
		check.OK(t, err)
		if added.JSON200 == nil {
			t.Fatalf("add an item: %s", added.Body)
		}
	}
	return fmt.Sprint("/api/orders/", created.JSON201.ID)
}

func lineOf(item catalogapi.Item) string { return fmt.Sprintf(`{"item_id": %d}`, item.ID) }
