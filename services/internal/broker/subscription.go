package broker

import (
	"context"
	"encoding/json"

	"github.com/inward-lint/inward/services/internal/fault"
)

// Subscription says what to do with the messages on one subject.
type Subscription struct {
	subject string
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
