package program

import (
	"context"
	"log/slog"
	"net"
	"os"
	"time"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/host"
	"github.com/inward-lint/inward/services/internal/telemetry"
	"github.com/inward-lint/inward/services/internal/web"
)

// Service is the binary of one service, on PostgreSQL and NATS. Config is read
// from the environment, as its `env` tags say.
type Service[Config any] struct {
	Name     string
	Mount    func(context.Context, *host.Service, Config) error
	Messages bool // whether it sends or receives any
	Commands map[string]Command
}

// Main runs the binary.
func (s Service[Config]) Main() {
	commands := map[string]Command{
		"serve": {About: "Run the service, with its settings from the environment. This is the default.", Run: s.serve},
		"ready": {About: "Ask the service at ADDR whether it is ready, as a container's health check.", Run: askReady},
	}
	if s.Messages {
		commands["parked"] = onPostgres(Parked)
	}
	for verb, command := range s.Commands {
		commands[verb] = onPostgres(command)
	}
	Main(s.Name, commands)
}

func (s Service[Config]) serve(ctx context.Context, call Call) error {
	if _, err := call.Parse(0); err != nil {
		return err
	}
	var (
		server   serverSettings
		postgres postgresSettings
		nats     natsSettings
		config   Config
	)
	wanted := []any{&server, &postgres, &config}
	if s.Messages {
		wanted = append(wanted, &nats)
	}
	if err := ReadSettings(wanted...); err != nil {
		return err
	}
	log := telemetry.NewLog(os.Stderr, server.Level)
	h := host.New(log, telemetry.NewLog(call.Out, slog.LevelInfo).With("log", "audit"))
	h.RequestTimeout = server.RequestTimeout.Duration

	db, err := awaitPostgres(ctx, postgres.URL, h.RequestTimeout, log)
	if err != nil {
		return err
	}
	defer db.Close()
	var b *broker.Broker
	if s.Messages {
		if b, err = broker.Connect(nats.URL); err != nil {
			return err
		}
		defer b.Close()
	}
	service, err := h.Add(s.Name, db, b)
	if err != nil {
		return err
	}
	service.Audit = service.Audit.StoredIn(db, h.RequestTimeout)
	if err := s.Mount(ctx, service, config); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", server.Addr)
	if err != nil {
		return err
	}
	return h.Run(ctx, listener)
}

// awaitPostgres gives a database that is starting with the service a little time.
func awaitPostgres(ctx context.Context, url string, requestTimeout time.Duration, log *slog.Logger) (*database.DB, error) {
	for deadline := time.Now().Add(15 * time.Second); ; time.Sleep(time.Second) {
		db, err := database.OpenPostgres(ctx, url, requestTimeout)
		if !fault.Is(err, fault.Unavailable) || ctx.Err() != nil || time.Now().After(deadline) {
			return db, err
		}
		log.WarnContext(ctx, "waiting for the database", "error", err)
	}
}

// onPostgres lets a command open the database at DATABASE_URL.
func onPostgres(command Command) Command {
	run := command.Run
	command.Run = func(ctx context.Context, call Call) error {
		call.Open = func(ctx context.Context) (*database.DB, error) {
			var postgres postgresSettings
			if err := ReadSettings(&postgres); err != nil {
				return nil, err
			}
			return database.OpenPostgres(ctx, postgres.URL, web.DefaultTimeout)
		}
		return run(ctx, call)
	}
	return command
}
