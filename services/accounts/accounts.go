// Package accounts joins the layers of the accounts service.
package accounts

import (
	"context"

	"github.com/inward-lint/inward/services/accounts/api"
	"github.com/inward-lint/inward/services/accounts/internal/adapter/password"
	"github.com/inward-lint/inward/services/accounts/internal/adapter/postgres"
	"github.com/inward-lint/inward/services/accounts/internal/adapter/sqlite"
	"github.com/inward-lint/inward/services/accounts/internal/adapter/sqlstore"
	"github.com/inward-lint/inward/services/accounts/internal/adapter/token"
	"github.com/inward-lint/inward/services/accounts/internal/handler"
	"github.com/inward-lint/inward/services/accounts/internal/usecase"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/host"
)

// PrivateKey signs tokens. Only this service has it.
type PrivateKey = token.Key

// NewPrivateKey returns a random key.
func NewPrivateKey() PrivateKey { return token.NewKey() }

// Config is the service's own settings.
type Config struct {
	TokenKey PrivateKey `env:"TOKEN_PRIVATE_KEY,notEmpty"`
	// OlderKeys are accepted too, while the private key is being replaced.
	OlderKeys api.PublicKeys `env:"TOKEN_PUBLIC_KEYS"`
	Demo      bool           // whether to load the demo's data
}

// Mount migrates the service's database, and plugs its handlers into s.
func Mount(ctx context.Context, s *host.Service, config Config) error {
	store, err := openStore(ctx, s.DB)
	if err != nil {
		return err
	}
	passwords := password.NewHasher()
	if config.Demo {
		if err := loadDemo(ctx, store, passwords); err != nil {
			return err
		}
	}
	router, err := s.API(ctx, api.Spec, append(config.TokenKey.Public(), config.OlderKeys...).Verify)
	if err != nil {
		return err
	}

	handler.HTTP{
		RegisterUser: usecase.Register{Work: store, Passwords: passwords, Log: s.Log},
		GetUser:      usecase.GetUser{Users: store.Reader()},
		StartSession: usecase.SignIn{
			Users: store.Reader(), Attempts: store.Attempts(), Passwords: passwords, Tokens: config.TokenKey,
			Clock: s.Clock, Log: s.Log, Audit: s.Audit,
		},
	}.Mount(router)

	s.Sweep(store.Sweep)
	return nil
}

func openStore(ctx context.Context, db *database.DB) (*sqlstore.Store, error) {
	if db.Engine() == database.SQLite {
		return sqlite.Open(ctx, db)
	}
	return postgres.Open(ctx, db)
}
