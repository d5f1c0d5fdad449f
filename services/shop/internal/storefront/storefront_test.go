package storefront_test

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/inward-lint/inward/services/shop/internal/storefront"
)

func TestAPageSaysWhenTheServicesCannotBeReached(t *testing.T) {
	gone := httptest.NewServer(http.NotFoundHandler())
	gone.Close()
	address := gone.Listener.Addr().String()
	var log strings.Builder
	pages, err := storefront.New(storefront.Config{
		API: url.URL{Scheme: "http", Host: address}, Client: gone.Client(), Log: slog.New(slog.NewTextHandler(&log, nil)),
	})
	if err != nil {
		t.Fatal(err)
	}

	answer := httptest.NewRecorder()
	pages.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil))
	if page := answer.Body.String(); answer.Code != http.StatusServiceUnavailable || !strings.Contains(page, "try again") || strings.Contains(page, address) {
		t.Errorf("got %d, want 503 with advice and without the address\n%s", answer.Code, page)
	}
	if !strings.Contains(log.String(), address) {
		t.Errorf("the log does not have the cause: %s", &log)
	}
}
