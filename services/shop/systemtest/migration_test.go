//go:build system

package systemtest

import (
	"context"
	"log/slog"
	"net/url"
	"testing"

	"github.com/inward-lint/inward/services/accounts"
	"github.com/inward-lint/inward/services/catalog"
	"github.com/inward-lint/inward/services/internal/check"
	store "github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/host"
	"github.com/inward-lint/inward/services/orders"
	"github.com/inward-lint/inward/services/testbed"
)

// The replicas are goroutines, since containers cannot be made to start at the same moment.
func TestTwoReplicasMigrateAnEmptyDatabaseAtOnce(t *testing.T) {
	runLate(t)
	for name, mount := range map[string]func(context.Context, *host.Service) error{
		"accounts": func(ctx context.Context, s *host.Service) error {
			return accounts.Mount(ctx, s, accounts.Config{TokenKey: accounts.NewPrivateKey()})
		},
		"catalog": func(ctx context.Context, s *host.Service) error { return catalog.Mount(ctx, s, catalog.Config{}) },
		"orders": func(ctx context.Context, s *host.Service) error {
			return orders.Mount(ctx, s, orders.Config{CatalogURL: url.URL{Scheme: "http", Host: "catalog"}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			empty := testbed.Postgres(t)
			check.Equal(t, "the outcomes", check.Race(2, func(int) error {
				db, err := store.OpenPostgres(t.Context(), empty)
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
