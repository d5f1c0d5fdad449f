package catalog_test

import (
	"io"
	"net/http"
	"net/url"
	"testing"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/web"
	"github.com/inward-lint/inward/services/orders/internal/adapter/catalog"
)

func TestOnlyTheCatalogsOwn404MeansThatThereIsNoSuchItem(t *testing.T) {
	for _, tt := range []struct {
		status            int
		contentType, body string
		want              fault.Kind
	}{
		{404, "application/problem+json", `{"status": 404}`, fault.NotFound},
		{404, "text/html", "a proxy's page", fault.Unavailable},
		{503, "application/problem+json", `{"status": 503}`, fault.Unavailable},
		{200, "application/json", `{"id": 1, "na`, fault.Unavailable},
	} {
		client, err := catalog.New(url.URL{Scheme: "http", Host: "catalog"}, web.InProcess(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", tt.contentType)
			w.WriteHeader(tt.status)
			_, _ = io.WriteString(w, tt.body)
		})))
		check.OK(t, err)
		_, err = client.Item(t.Context(), 1)
		check.Kind(t, err, tt.want)
	}
}
