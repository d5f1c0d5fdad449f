package host

import (
	"context"
	"log/slog"
	"net/http"
	"time"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/idempotency"
	"github.com/inward-lint/inward/services/internal/journal"
	"github.com/inward-lint/inward/services/internal/outbox"
	"github.com/inward-lint/inward/services/internal/web"
)

const sweepInterval = 10 * time.Minute

// Service is what a service's wiring builds on: the technical parts that it is
// given, and the places where it plugs in its handlers.
type Service struct {
	DB     *database.DB
	Outbox *outbox.Outbox // nil without a broker
	Clock  Clock
	Log    journal.Log
	Audit  journal.Audit

	name   string
	host   *Host
	broker *broker.Broker
	log    *slog.Logger

	subscriptions []broker.Subscription
}

// Add makes room for a service. b is nil for one that neither sends nor
// receives messages. The caller closes db and b, after Run.
func (h *Host) Add(name string, db *database.DB, b *broker.Broker) (*Service, error) {
	log := h.log.With("service", name)
	s := &Service{
		DB: db, Clock: h.Clock,
		Log: journal.Log{Logger: log}, Audit: journal.Audit{Trail: h.audit.With("service", name)},
		name: name, host: h, broker: b, log: log,
	}
	h.checks = append(h.checks, check{"the database of " + name, db.Ping})
	s.Sweep(func(ctx context.Context, now time.Time) error { return idempotency.Sweep(ctx, db, now) })
	if b == nil {
		return s, nil
	}
	return s, s.addOutbox()
}

// NewClient returns a client for calling other services over the network.
func (s *Service) NewClient() *http.Client { return web.NewClient(s.host.RequestTimeout) }

// API returns the router for the operations of an OpenAPI document.
func (s *Service) API(ctx context.Context, spec string, verify func(token string) (web.Caller, error)) (*web.API, error) {
	keys := idempotency.Keys{DB: s.DB, Log: s.log}
	return web.NewAPI(ctx, web.Options{Mux: s.host.Mux, Spec: spec, Verify: verify, Log: s.log, Timeout: s.host.RequestTimeout, Idempotent: keys.Wrap})
}

// Every runs job when the host starts, and again each time that pause has passed
// since its last run. A failure is logged as "cannot " + what. Every replica runs
// the job, so it must be safe to run twice at the same time.
func (s *Service) Every(pause time.Duration, what string, job func(context.Context) error) {
	timeout := 6 * s.host.RequestTimeout // so that a connection that hangs does not stop the job for good
	s.repeat(what, pause, func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		return job(ctx)
	})
}

// Sweep has expired data deleted, at the start and every few minutes.
func (s *Service) Sweep(sweep func(ctx context.Context, now time.Time) error) {
	s.repeat("delete expired data", sweepInterval, func(ctx context.Context) error { return sweep(ctx, s.Clock.Now()) })
}

// repeat runs task again and again while the host runs, with a pause after each time.
func (s *Service) repeat(what string, pause time.Duration, task func(context.Context) error) {
	s.host.tasks = append(s.host.tasks, func(ctx context.Context) {
		for ctx.Err() == nil {
			if err := task(ctx); err != nil && ctx.Err() == nil {
				s.log.WarnContext(ctx, "cannot "+what, "error", err)
			}
			select {
			case <-ctx.Done():
			case <-time.After(pause):
			}
		}
	})
}
