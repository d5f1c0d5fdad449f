package broker

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"

	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/trace"

	"github.com/inward-lint/inward/services/internal/fault"
)

// Start says which messages a subscription gets. It counts only the first time that a service subscribes to a subject.
type Start int

// The starts. A subscription that states none starts at the Oldest, and gets a warning.
const (
	// Oldest takes every message that is still kept. It suits requests, and copies of another service's data.
	Oldest Start = iota + 1
	// Now skips the messages from before the service first ran. It suits effects, such as a charge or an email.
	Now
)

// Subscription says what to do with the messages on one subject.
type Subscription struct {
	subject string
	start   Start
	handle  func(context.Context, Message) error
}

// On subscribes to a subject whose messages are the JSON of T. Fields that T
// lacks are ignored, so that a publisher can add some. What handle returns
// decides a message's fate:
//
//	nil                it is done
//	fault.Unavailable  it comes again, for as long as the outage lasts
//	fault.Invalid      it is parked at once
//	any other error    it comes again a few times, and is then parked
func On[T any](subject string, handle func(ctx context.Context, messageID string, body T) error) Subscription {
	return Subscription{subject: subject, handle: func(ctx context.Context, m Message) error {
		var body T
		if err := json.Unmarshal(m.Body, &body); err != nil {
			return fault.Wrap(fault.Invalid, err, "the message is unreadable")
		}
		return handle(ctx, m.ID, body)
	}}
}

// From states where the subscription starts.
func (s Subscription) From(start Start) Subscription {
	s.start = start
	return s
}

// Subject returns what the subscription listens to.
func (s Subscription) Subject() string { return s.subject }

// Start returns what From has stated, or zero.
func (s Subscription) Start() Start { return s.start }

// Check refuses a subscription that no message could reach.
func (s Subscription) Check() error { return checkSubject(s.subject) }

// Handle runs the handler once. A panic becomes an error, or one message would stop the process at each delivery.
func (s Subscription) Handle(ctx context.Context, m Message) (err error) {
	ctx, span := tracer.Start(ctx, "process "+s.subject, trace.WithSpanKind(trace.SpanKindConsumer))
	defer span.End()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
		if err != nil {
			span.SetStatus(codes.Error, err.Error())
		}
	}()
	return s.handle(ctx, m)
}
