// Package host runs services in a process: one for a service's own binary, or
// all of them for the shop. It owns the HTTP server, the background work and
// the order in which they stop.
package host

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/inward-lint/inward/services/internal/telemetry"
	"github.com/inward-lint/inward/services/internal/web"
)

// Host is a process's share of the shop. Add services to it, and then Run it.
type Host struct {
	// Mux has the services' routes under /api/, and the probes. "/" is free.
	Mux *http.ServeMux
	// Clock is what services that are added from now on get. Tests replace it.
	Clock Clock
	// RequestTimeout is the time for a request, in services that are added from now on.
	// The limits of the server, the probes, calls to other services, messages and jobs are in proportion to it.
	RequestTimeout time.Duration

	log, audit *slog.Logger
	checks     []check
	starts     []func(context.Context) error // Run fails with these before it serves
	tasks      []func(context.Context)
}

// New returns a host with no service. Administrators' actions go to audit, and all else to log.
func New(log, audit *slog.Logger) *Host {
	h := &Host{Mux: http.NewServeMux(), Clock: systemClock, RequestTimeout: web.DefaultTimeout, log: log, audit: audit}
	h.Mux.HandleFunc("/api/", web.NoRoute)
	h.Mux.HandleFunc("GET /healthz", alive)
	h.Mux.HandleFunc("GET /readyz", h.ready)
	h.Mux.Handle("GET /metrics", telemetry.Metrics())
	return h
}

// Handler serves Mux, with a span and metrics for each request.
func (h *Host) Handler() http.Handler {
	return telemetry.Observe(h.Mux)
}

// Run serves until ctx ends. It then finishes the requests in flight and,
// after those, the messages in hand.
func (h *Host) Run(ctx context.Context, listener net.Listener) error {
	for _, start := range h.starts {
		// A signal that comes this early must still end in a clean stop.
		if err := start(context.WithoutCancel(ctx)); err != nil {
			return errors.Join(err, listener.Close())
		}
	}
	background, stopBackground := context.WithCancel(context.WithoutCancel(ctx))
	var tasks sync.WaitGroup
	defer tasks.Wait()
	defer stopBackground()
	for _, task := range h.tasks {
		tasks.Go(func() { task(background) })
	}

	server := &http.Server{
		Handler:           h.Handler(),
		ReadHeaderTimeout: h.RequestTimeout,
		ReadTimeout:       2 * h.RequestTimeout,
		WriteTimeout:      4 * h.RequestTimeout,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    16 << 10,
		ErrorLog:          slog.NewLogLogger(h.log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	h.log.InfoContext(ctx, "listening", "addr", listener.Addr().String())
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	h.log.InfoContext(ctx, "stopping")
	patience, cancel := context.WithTimeout(background, server.WriteTimeout)
	defer cancel()
	if err := server.Shutdown(patience); err != nil {
		return errors.Join(err, server.Close())
	}
	return nil
}

// Clock implements every service's Clock port.
type Clock func() time.Time

// Now returns the time.
func (c Clock) Now() time.Time { return c() }

// systemClock is as precise as the databases, so that a time reads back as it was written.
func systemClock() time.Time { return time.Now().UTC().Truncate(time.Microsecond) }
