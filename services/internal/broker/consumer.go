package broker

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/propagation"
)

const (
	workers = 4 // for each consumer, in each replica
	// ackWait is how soon a message comes again after its replica has died.
	ackWait     = 5 * time.Second
	pullTimeout = 3 * time.Second
	outagePause = time.Second
)

// Consumer is one service's place in the messages on one subject. The service's replicas share the messages.
type Consumer struct {
	Broker  *Broker
	Service string
	Subject string
	Log     *slog.Logger
	// HoldFor is how long a message in hand is kept from other workers. A handler that hangs for longer loses it.
	HoldFor time.Duration
}

func (c Consumer) name() string { return c.Service + "_" + strings.ReplaceAll(c.Subject, ".", "_") }

// Backlog counts the messages in the stream that the service has not taken yet.
func (c Consumer) Backlog(ctx context.Context) (int64, error) {
	source, err := c.Broker.js.Consumer(ctx, streamName, c.name())
	if err != nil {
		return 0, unavailable(err)
	}
	info := source.CachedInfo()
	return int64(info.NumPending) + int64(info.NumAckPending), nil
}

// Run gives each message to take until ctx ends, and then finishes those in hand. If take fails, the message
// comes again. JetStream puts such messages ahead of new ones, so take should fail only if it can take none.
func (c Consumer) Run(ctx context.Context, take func(context.Context, Message) error) {
	var all sync.WaitGroup
	for worker := range workers {
		all.Go(func() {
			for ctx.Err() == nil {
				err := c.pull(ctx, take)
				if ctx.Err() == nil && worker == 0 {
					c.Log.WarnContext(ctx, "cannot receive messages", "subject", c.Subject, "error", err)
				}
				select {
				case <-ctx.Done():
				case <-time.After(outagePause):
				}
			}
		})
	}
	all.Wait()
}

// pull takes one message at a time, so that none waits in a buffer while its
// ackWait runs out. It returns when the broker fails or ctx ends.
func (c Consumer) pull(ctx context.Context, take func(context.Context, Message) error) error {
	stream, err := c.Broker.ensureStream(ctx)
	if err != nil {
		return err
	}
	source, err := stream.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{Durable: c.name(), FilterSubject: c.Subject, AckWait: ackWait})
	if err != nil {
		return err
	}
	for ctx.Err() == nil {
		wait, cancel := context.WithTimeout(ctx, pullTimeout)
		msg, err := source.Next(jetstream.FetchContext(wait))
		cancel()
		switch {
		case err == nil:
			c.deliver(context.WithoutCancel(ctx), msg, take)
		case !errors.Is(err, nats.ErrTimeout): // which only says that no message came
			return err
		}
	}
	return ctx.Err()
}

func (c Consumer) deliver(ctx context.Context, msg jetstream.Msg, take func(context.Context, Message) error) {
	ctx = otel.GetTextMapPropagator().Extract(ctx, traceHeaders(msg))
	m, err := decode(msg)
	if err != nil {
		c.Log.ErrorContext(ctx, "ignored a message that is not from the stream", "subject", c.Subject, "error", err)
		return
	}
	release := c.hold(ctx, msg)
	err = take(ctx, m)
	release()
	// An answer to the broker may be lost. The message then comes again, which is harmless.
	if err != nil {
		c.Log.WarnContext(ctx, "a message stays in the stream", "subject", c.Subject, "message_id", m.ID, "error", err)
		_ = msg.NakWithDelay(outagePause)
		return
	}
	_ = msg.Ack()
}

// hold keeps the broker from delivering a message again while it is in hand, which would give a slow service more to do.
func (c Consumer) hold(ctx context.Context, msg jetstream.Msg) (release func()) {
	held, release := context.WithTimeout(ctx, c.HoldFor)
	go func() {
		for {
			select {
			case <-held.Done():
				return
			case <-time.After(ackWait / 5):
				_ = msg.InProgress() // if this is lost, the next may arrive
			}
		}
	}()
	return release
}

// traceHeaders reads the headers whatever their case, which NATS leaves as it was sent.
func traceHeaders(msg jetstream.Msg) propagation.HeaderCarrier {
	headers := propagation.HeaderCarrier{}
	for name := range msg.Headers() {
		headers.Set(name, msg.Headers().Get(name))
	}
	return headers
}
