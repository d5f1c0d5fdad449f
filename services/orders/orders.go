// Package orders joins the layers of the ordering service.
package orders

import (
	"context"
	"net/http"
	"net/url"

	accountsapi "github.com/inward-lint/inward/services/accounts/api"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/host"
	"github.com/inward-lint/inward/services/internal/web"
	"github.com/inward-lint/inward/services/orders/api"
	"github.com/inward-lint/inward/services/orders/internal/adapter/catalog"
	"github.com/inward-lint/inward/services/orders/internal/adapter/postgres"
	"github.com/inward-lint/inward/services/orders/internal/adapter/sqlite"
	"github.com/inward-lint/inward/services/orders/internal/adapter/sqlstore"
	"github.com/inward-lint/inward/services/orders/internal/handler"
	"github.com/inward-lint/inward/services/orders/internal/usecase"
)

// Config is the service's own settings.
type Config struct {
	TokenKeys  accountsapi.PublicKeys `env:"TOKEN_PUBLIC_KEYS,notEmpty"`
	CatalogURL url.URL                `env:"CATALOG_URL,notEmpty"`
	Client     *http.Client           // for calling the catalog; over the network if nil
	Demo       bool                   // whether to load the demo's data
}

// Mount migrates the service's database, and plugs its handlers into s.
func Mount(ctx context.Context, s *host.Service, config Config) error {
	store, err := openStore(ctx, s)
	if err != nil {
		return err
	}
	if config.Demo {
		if err := loadDemo(ctx, store, s.Clock.Now()); err != nil {
			return err
		}
	}
	if config.Client == nil {
		config.Client = web.NewClient()
	}
	items, err := catalog.New(config.CatalogURL, config.Client)
	if err != nil {
		return err
	}
	router, err := s.API(ctx, api.Spec, config.TokenKeys.Verify)
	if err != nil {
		return err
	}

	reader := store.Reader()
	handler.HTTP{
		Customer: handler.UseCases{
			Create:     usecase.CreateOrder{Work: store, Clock: s.Clock, Log: s.Log}.Execute,
			Get:        usecase.GetOrder{Orders: reader, Log: s.Log}.Execute,
			List:       usecase.ListOrders{Orders: reader, Clock: s.Clock, Log: s.Log}.Execute,
			AddItem:    usecase.AddItem{Work: store, Catalog: items, Log: s.Log}.Execute,
			RemoveItem: usecase.RemoveItem{Work: store, Log: s.Log}.Execute,
			Place:      usecase.PlaceOrder{Work: store, Clock: s.Clock, Log: s.Log}.Execute,
			Cancel:     usecase.CancelOrder{Work: store, Clock: s.Clock, Log: s.Log}.Execute,
		},
		Admin: handler.UseCases{
			Create:     usecase.AdminCreateOrder{Work: store, Clock: s.Clock, Audit: s.Audit}.Execute,
			Get:        usecase.AdminGetOrder{Orders: reader, Audit: s.Audit}.Execute,
			List:       usecase.AdminListOrders{Orders: reader, Clock: s.Clock, Audit: s.Audit}.Execute,
			AddItem:    usecase.AdminAddItem{Work: store, Catalog: items, Audit: s.Audit}.Execute,
			RemoveItem: usecase.AdminRemoveItem{Work: store, Audit: s.Audit}.Execute,
			Place:      usecase.AdminPlaceOrder{Work: store, Clock: s.Clock, Audit: s.Audit}.Execute,
			Cancel:     usecase.AdminCancelOrder{Work: store, Clock: s.Clock, Audit: s.Audit}.Execute,
		},
		Ship: usecase.AdminShipOrder{Work: store, Clock: s.Clock, Audit: s.Audit},
	}.Mount(router)

	s.Consume(handler.Messages{
		Settle: usecase.SettleOrder{Work: store, Clock: s.Clock, Log: s.Log},
	}.Subscriptions())
	return nil
}

func openStore(ctx context.Context, s *host.Service) (*sqlstore.Store, error) {
	if s.DB.Engine() == database.SQLite {
		return sqlite.Open(ctx, s.DB, s.Outbox)
	}
	return postgres.Open(ctx, s.DB, s.Outbox)
}
