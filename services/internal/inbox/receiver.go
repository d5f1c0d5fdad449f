package inbox

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"go.opentelemetry.io/otel/propagation"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/fault"
)

const (
	// RetryPause is the least time between two tries of a message.
	RetryPause = time.Second

	maxFailures = 5
	retryBatch  = 4
)

// Receiver handles the messages of one subscription. One that fails leaves the stream for the table
// waiting_messages, where it holds up no new message, is part of every backup, and does not expire.
type Receiver struct {
	DB           *database.DB
	Service      string
	Subscription broker.Subscription
	Log          *slog.Logger
	// Timeout is the time for the handler, and again for storing the outcome.
	Timeout time.Duration

	startsAt time.Time
}

// attempt is a message, and how often it has failed for another reason than an outage.
type attempt struct {
	broker.Message
	failures int
}

// Start must come before Take. It stores where a new subscription starts, because the broker would forget that
// with its stream, just when the outboxes send the messages from before the start again.
func (r *Receiver) Start(ctx context.Context) error {
	start := time.Unix(0, 0)
	if r.Subscription.Start() == broker.Now {
		start = time.Now().Truncate(time.Millisecond) // as precise as a message's time from SQLite
	}
	return r.DB.Row(ctx, `INSERT INTO subscriptions (subject, starts_at) VALUES ($1, $2)
		ON CONFLICT (subject) DO UPDATE SET starts_at = subscriptions.starts_at RETURNING starts_at`,
		r.Subscription.Subject(), start).Scan(&r.startsAt)
}

// Take handles a message from the stream, or else keeps it. It fails only if the database does.
func (r *Receiver) Take(ctx context.Context, m broker.Message) error {
	if m.Time.Before(r.startsAt) || (m.Recipient != "" && m.Recipient != r.Service) {
		return nil
	}
	if reason := r.handle(ctx, m); reason != nil {
		return r.keep(ctx, attempt{Message: m}, reason)
	}
	return nil
}

func (r *Receiver) handle(ctx context.Context, m broker.Message) error {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	return r.Subscription.Handle(ctx, m)
}

// Retry tries the waiting messages in turn, a few at a time, until a whole batch meets an outage.
// So an outage costs a few calls a second however many messages wait, and they drain at full speed once it ends.
func (r *Receiver) Retry(ctx context.Context) error {
	for ctx.Err() == nil {
		batch, err := r.claim(ctx)
		if err != nil {
			return err
		}
		var all sync.WaitGroup
		var progress atomic.Bool
		problems := make([]error, len(batch))
		for i, w := range batch {
			all.Go(func() {
				ctx := propagation.TraceContext{}.Extract(context.WithoutCancel(ctx), propagation.MapCarrier{"traceparent": w.traceparent})
				reason := r.handle(ctx, w.Message)
				if !fault.Is(reason, fault.Unavailable) {
					progress.Store(true)
				}
				if reason != nil {
					problems[i] = r.keep(ctx, w.attempt, reason)
					return
				}
				ctx, cancel := context.WithTimeout(ctx, r.Timeout)
				defer cancel()
				problems[i] = stopWaiting(ctx, r.DB.Conn, w.Message)
			})
		}
		all.Wait()
		if err := errors.Join(problems...); err != nil || !progress.Load() {
			return err
		}
	}
	return nil
}

// waiting is a row of waiting_messages.
type waiting struct {
	attempt
	traceparent string
}

func (r *Receiver) claim(ctx context.Context) ([]waiting, error) {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	scan := func(row database.Row) (w waiting, err error) {
		err = row.Scan(&w.ID, &w.Subject, &w.Body, &w.failures, &w.traceparent)
		return w, err
	}
	// The lease keeps other replicas from a message while this one tries it and stores the outcome.
	now, lease := time.Now(), 2*r.Timeout
	// PostgreSQL tests the outer due_at again after it has waited for another replica's claim. It is
	// negated because SQLite would otherwise pick its index, and scan every waiting message for each batch.
	return database.All(ctx, r.DB.Conn, scan, `UPDATE waiting_messages SET due_at = $3 WHERE subject = $1 AND NOT (due_at > $2) AND message_id IN
		(SELECT message_id FROM waiting_messages WHERE subject = $1 AND due_at <= $2 ORDER BY due_at LIMIT $4)
		RETURNING message_id, subject, body, failures, traceparent`, r.Subscription.Subject(), now, now.Add(lease), retryBatch)
}

// keep settles the fate of a message that has failed, as broker.On describes.
func (r *Receiver) keep(ctx context.Context, a attempt, reason error) error {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	log := r.Log.With("subject", a.Subject, "message_id", a.ID, "error", reason)
	if fault.Is(reason, fault.Unavailable) {
		log.WarnContext(ctx, "a message waits for a dependency")
		return r.wait(ctx, a)
	}
	a.failures++
	if a.failures < maxFailures && !fault.Is(reason, fault.Invalid) {
		log.WarnContext(ctx, "a message failed and will be tried again", "failures", a.failures)
		return r.wait(ctx, a)
	}
	a.Recipient = r.Service
	err := r.DB.InTx(ctx, func(tx database.Tx) error {
		if err := stopWaiting(ctx, tx.Conn, a.Message); err != nil {
			return err
		}
		return park(ctx, tx.Conn, a.Message, reason)
	})
	if err != nil {
		return fmt.Errorf("park a message: %w", err)
	}
	log.ErrorContext(ctx, "parked a message")
	return nil
}

func (r *Receiver) wait(ctx context.Context, a attempt) error {
	trace, now := propagation.MapCarrier{}, time.Now()
	propagation.TraceContext{}.Inject(ctx, trace)
	_, err := r.DB.Exec(ctx, `INSERT INTO waiting_messages (subject, message_id, body, traceparent, failures, first_failed_at, due_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT (subject, message_id) DO UPDATE SET failures = excluded.failures, due_at = excluded.due_at`,
		a.Subject, a.ID, a.Body, trace["traceparent"], a.failures, now, now.Add(RetryPause))
	return err
}

func stopWaiting(ctx context.Context, conn database.Conn, m broker.Message) error {
	_, err := conn.Exec(ctx, `DELETE FROM waiting_messages WHERE subject = $1 AND message_id = $2`, m.Subject, m.ID)
	return err
}

// Waiting counts the messages that have failed and will be tried again.
func (r *Receiver) Waiting(ctx context.Context) (n int64, err error) {
	err = r.DB.Row(ctx, `SELECT count(*) FROM waiting_messages WHERE subject = $1`, r.Subscription.Subject()).Scan(&n)
	return n, err
}

// LongestWaitSeconds returns how long ago the oldest waiting message first failed, or zero if none waits.
func (r *Receiver) LongestWaitSeconds(ctx context.Context) (int64, error) {
	now := time.Now()
	var since time.Time
	err := r.DB.Row(ctx, `SELECT coalesce(min(first_failed_at), $2) FROM waiting_messages WHERE subject = $1`, r.Subscription.Subject(), now).Scan(&since)
	return int64(max(now.Sub(since), 0).Seconds()), err
}
