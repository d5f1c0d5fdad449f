// Package outbox sends a message if, and only if, a transaction commits. The
// message is stored in that transaction as a River job, and relayed afterwards.
// The job is then kept for as long as the stream should keep the message, to fill a stream that replaces a lost one.
package outbox

import (
	"context"
	"crypto/rand"
	"database/sql"
	"encoding/json"
	"fmt"
	"log/slog"
	"time"

	"github.com/riverqueue/river"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/propagation"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/database"
)

// Outbox is one service's outgoing messages.
type Outbox struct {
	db    *database.DB
	log   *slog.Logger
	jobs  *river.Client[*sql.Tx]
	relay *relay
}

// job is a message as it is stored.
type job struct {
	ID        string                 `json:"id"`
	Subject   string                 `json:"subject"`
	Body      []byte                 `json:"body"`
	Recipient string                 `json:"recipient,omitempty"`
	Trace     propagation.MapCarrier `json:"trace"`
}

func (job) Kind() string { return "publish" }

// New returns the outbox of a database. Nothing leaves it until Relay runs.
func New(db *database.DB, log *slog.Logger) (*Outbox, error) {
	relay, workers := &relay{log: log}, river.NewWorkers()
	river.AddWorker(workers, relay)
	jobs, err := river.NewClient(db.River(), &river.Config{
		Workers: workers,
		Queues:  map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: 32}},
		Logger:  slog.New(warningsOnly{log.Handler()}),

		// A commit wakes the relay, at most once in a cooldown, so that under load
		// one query fetches several messages. Polling finds the rest.
		FetchCooldown:     30 * time.Millisecond,
		FetchPollInterval: 100 * time.Millisecond,

		JobTimeout:           publishTimeout,
		SoftStopTimeout:      publishTimeout,
		RescueStuckJobsAfter: stuckAfter,

		CompletedJobRetentionPeriod: -1, // Sweep does it, because River would not wait for Refill
		DiscardedJobRetentionPeriod: -1, // never delete what was not delivered
	})
	return &Outbox{db: db, log: log, jobs: jobs, relay: relay}, err
}

// Add stores a new message, whose body is the JSON of body. It refuses one that the broker would never take.
func (o *Outbox) Add(ctx context.Context, tx database.Tx, subject string, body any) error {
	encoded, err := json.Marshal(body)
	if err != nil {
		return err
	}
	return o.Resend(ctx, tx, broker.Message{ID: rand.Text(), Subject: subject, Body: encoded})
}

// Resend stores a message that already has an ID.
func (o *Outbox) Resend(ctx context.Context, tx database.Tx, m broker.Message) error {
	if o == nil {
		return fmt.Errorf("cannot publish on %s, because the service was given no broker", m.Subject)
	}
	if err := m.Check(); err != nil {
		return err
	}
	stored := job{ID: m.ID, Subject: m.Subject, Body: m.Body, Recipient: m.Recipient, Trace: propagation.MapCarrier{}}
	otel.GetTextMapPropagator().Inject(ctx, stored.Trace)
	return tx.Do(ctx, func(tx *sql.Tx) error {
		_, err := o.jobs.InsertTx(ctx, tx, stored, nil)
		return err
	})
}

// Waiting counts the messages that the broker does not have yet.
func (o *Outbox) Waiting(ctx context.Context) (n int64, err error) {
	err = o.db.Row(ctx, `SELECT count(*) FROM river_job
		WHERE state IN ('available', 'running', 'retryable', 'scheduled', 'discarded')`).Scan(&n)
	return n, err
}

// warningsOnly drops River's reports of its routine work.
type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
