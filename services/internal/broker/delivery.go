package broker

import (
	"context"
	"fmt"
	"regexp"
	"runtime/debug"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/trace"

	"github.com/inward-lint/inward/services/internal/fault"
)

const (
	maxDeliveries = 5
	firstRetry    = 200 * time.Millisecond // doubles each time
	handleTimeout = ackWait - time.Second
)

var validID = regexp.MustCompile(`^[!-~]{1,200}$`)

// deliver handles one message and settles its fate, as On describes.
func (c Consumer) deliver(ctx context.Context, sub Subscription, msg jetstream.Msg) {
	ctx = otel.GetTextMapPropagator().Extract(ctx, traceHeaders(msg))
	ctx, span := tracer.Start(ctx, "process "+sub.subject, trace.WithSpanKind(trace.SpanKindConsumer))
	defer span.End()
	meta, err := msg.Metadata()
	if err != nil {
		c.Log.ErrorContext(ctx, "ignored a message that is not from the stream", "subject", sub.subject, "error", err)
		return
	}
	m := Message{ID: msg.Headers().Get(idHeader), Subject: msg.Subject(), Body: msg.Data()}
	if !validID.MatchString(m.ID) {
		// Its place in the stream is as good a name for telling its deliveries apart from others'.
		m.ID = fmt.Sprintf("stream-%d-%d", meta.Sequence.Stream, meta.Timestamp.UnixNano())
	}

	// An answer to the broker may be lost. The message then comes again, which is harmless.
	err = sub.handleSafely(ctx, m)
	if err == nil {
		_ = msg.Ack()
		return
	}
	span.SetStatus(codes.Error, err.Error())
	log := c.Log.With("subject", m.Subject, "message_id", m.ID, "delivery", meta.NumDelivered, "error", err)
	switch {
	case fault.Is(err, fault.Unavailable):
		log.WarnContext(ctx, "a message waits for a dependency")
		_ = msg.NakWithDelay(outagePause)
	case !fault.Is(err, fault.Invalid) && meta.NumDelivered < maxDeliveries:
		log.WarnContext(ctx, "a message failed and will be tried again")
		_ = msg.NakWithDelay(firstRetry << (meta.NumDelivered - 1))
	default:
		ctx, cancel := context.WithTimeout(ctx, handleTimeout)
		defer cancel()
		if err := c.Park(ctx, m, err); err != nil {
			log.ErrorContext(ctx, "cannot park a message", "park_error", err)
			_ = msg.NakWithDelay(outagePause)
			return
		}
		log.ErrorContext(ctx, "parked a message")
		_ = msg.Ack()
	}
}

// handleSafely keeps one message from stopping the process, at each delivery anew.
func (s Subscription) handleSafely(ctx context.Context, m Message) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, handleTimeout)
	defer cancel()
	return s.handle(ctx, m)
}

// traceHeaders reads the headers whatever their case, which NATS leaves as it was sent.
func traceHeaders(msg jetstream.Msg) propagation.HeaderCarrier {
	headers := propagation.HeaderCarrier{}
	for name := range msg.Headers() {
		headers.Set(name, msg.Headers().Get(name))
	}
	return headers
}
