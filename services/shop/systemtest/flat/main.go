// Flat is the yardstick for what the layers cost: two routes of the orders service, each in one function. It verifies
// the same token, keeps the same rules, runs the same SQL through the same driver and gives the same answers. It has no
// validation against OpenAPI and no time limit. With BARE=true it also goes without traces, metrics and the log of changes.
package main

import (
	"context"
	"database/sql"
	"log"
	"log/slog"
	"net/http"
	"os"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"go.opentelemetry.io/contrib/instrumentation/net/http/otelhttp"

	accountsapi "github.com/inward-lint/inward/services/accounts/api"
	"github.com/inward-lint/inward/services/internal/telemetry"
)

type server struct {
	db         *sql.DB
	keys       accountsapi.PublicKeys
	catalog    *http.Client
	catalogURL string
	changes    *slog.Logger
}

func main() { log.Fatal(serve(context.Background())) }

func serve(ctx context.Context) error {
	config, err := pgxpool.ParseConfig(os.Getenv("DATABASE_URL"))
	if err != nil {
		return err
	}
	config.MaxConns = 16
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return err
	}
	s := &server{
		changes: slog.New(slog.DiscardHandler),
		db:      stdlib.OpenDBFromPool(pool),
		catalog: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}}, catalogURL: os.Getenv("CATALOG_URL"),
	}
	if err := s.keys.UnmarshalText([]byte(os.Getenv("TOKEN_PUBLIC_KEYS"))); err != nil {
		return err
	}

	mux := http.NewServeMux()
	mux.HandleFunc("GET /api/orders/{id}", s.getOrder)
	mux.HandleFunc("POST /api/orders/{id}/items", s.addItem)
	mux.HandleFunc("GET /readyz", func(http.ResponseWriter, *http.Request) {})
	mux.Handle("GET /metrics", telemetry.Metrics())
	var handler http.Handler = mux
	if os.Getenv("BARE") != "true" {
		s.changes = telemetry.NewLog(os.Stderr, slog.LevelInfo).With("service", "orders")
		if _, err := telemetry.Start(ctx, "flat"); err != nil {
			return err
		}
		handler, s.catalog.Transport = telemetry.Observe(mux), otelhttp.NewTransport(s.catalog.Transport)
	}
	return http.ListenAndServe(":8080", handler)
}
