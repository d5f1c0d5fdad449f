//go:build system

package systemtest

import (
	"context"
	"log/slog"
	"net/url"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/accounts"
	"github.com/inward-lint/inward/services/catalog"
	"github.com/inward-lint/inward/services/internal/check"
	store "github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/host"
	"github.com/inward-lint/inward/services/orders"
)

// The replicas are goroutines, since containers cannot be made to start at the same moment.
func (s *shop) migrateAtOnce(t *testing.T) {
	for name, mount := range map[string]func(context.Context, *host.Service) error{
		"accounts": func(ctx context.Context, service *host.Service) error {
			return accounts.Mount(ctx, service, accounts.Config{TokenKey: accounts.NewPrivateKey()})
		},
		"catalog": func(ctx context.Context, service *host.Service) error {
			return catalog.Mount(ctx, service, catalog.Config{})
		},
		"orders": func(ctx context.Context, service *host.Service) error {
			return orders.Mount(ctx, service, orders.Config{CatalogURL: url.URL{Scheme: "http", Host: "catalog"}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			empty := s.postgres.CreateDatabase(t, "empty_"+name).URL
			check.Equal(t, "the outcomes", check.Race(2, func(int) error {
				db, err := store.OpenPostgres(t.Context(), empty, time.Minute)
				if err != nil {
					return err
				}
				defer db.Close()
				quiet := slog.New(slog.DiscardHandler)
				service, err := host.New(quiet, quiet).Add(name, db, nil)
				if err != nil {
					return err
				}
				return mount(t.Context(), service)
			}), map[error]int{nil: 2})
		})
	}
}
