package host

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"go.opentelemetry.io/otel/attribute"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/inbox"
	"github.com/inward-lint/inward/services/internal/outbox"
)

// RequireBroker fails if the service has no Outbox and can receive no messages. A service that publishes calls it first.
func (s *Service) RequireBroker() error {
	if s.broker == nil {
		return fmt.Errorf("%s sends or receives messages, but was given no broker: mount it with the shop's Broker, or set Messages in its main", s.name)
	}
	return nil
}

// addOutbox also adds the other work that every service with a broker needs.
func (s *Service) addOutbox() error {
	box, err := outbox.New(s.DB, s.log)
	if err != nil {
		return err
	}
	s.Outbox = box
	parking := inbox.Parking{DB: s.DB}
	s.repeat("relay the outbox", time.Second, func(ctx context.Context) error { return box.Relay(ctx, s.broker, parking) })
	s.Every(2*time.Second, "rescue stuck messages in the outbox", box.Rescue)
	s.Every(time.Second, "see whether the stream is new", func(ctx context.Context) error {
		stream, err := s.broker.StreamID(ctx)
		if err != nil {
			return err
		}
		return box.Refill(ctx, stream)
	})
	s.Sweep(func(ctx context.Context, now time.Time) error {
		stream, err := s.broker.StreamID(ctx)
		if err != nil {
			return err
		}
		return errors.Join(box.Sweep(ctx, stream), inbox.Sweep(ctx, s.DB, stream, now))
	})
	s.Gauge("shop.broker.up", "1 if the broker's stream answers, and 0 if not.", func(ctx context.Context) (int64, error) {
		if s.broker.Ping(ctx) == nil {
			return 1, nil
		}
		return 0, nil
	})
	s.Gauge("shop.outbox.waiting", "Messages that the broker does not have yet.", box.Waiting)
	s.Gauge("shop.messages.parked", "Messages that wait for an operator.", parking.Count)
	return nil
}

// Consume handles messages while the host runs. If a subscription cannot work, Run fails before it serves.
func (s *Service) Consume(subscriptions []broker.Subscription) {
	for _, sub := range subscriptions {
		if err := s.checkSubscription(sub); err != nil {
			s.host.starts = append(s.host.starts, func(context.Context) error { return err })
			return
		}
		s.subscribe(sub)
	}
}

// Subscriptions returns those that Consume has accepted.
func (s *Service) Subscriptions() []broker.Subscription { return s.subscriptions }

func (s *Service) checkSubscription(sub broker.Subscription) error {
	if err := sub.Check(); err != nil {
		return fmt.Errorf("%s cannot subscribe: %w", s.name, err)
	}
	if slices.ContainsFunc(s.subscriptions, func(other broker.Subscription) bool { return other.Subject() == sub.Subject() }) {
		return fmt.Errorf("%s subscribes to %s twice, and each message would reach only one of the handlers", s.name, sub.Subject())
	}
	return s.RequireBroker()
}

func (s *Service) subscribe(sub broker.Subscription) {
	s.subscriptions = append(s.subscriptions, sub)
	if sub.Start() == 0 {
		s.log.Warn("a subscription does not state its start with From, so it begins with the oldest message", "subject", sub.Subject())
	}
	receiver := &inbox.Receiver{DB: s.DB, Service: s.name, Subscription: sub, Log: s.log, Timeout: s.host.RequestTimeout * 4 / 5}
	consumer := broker.Consumer{Broker: s.broker, Service: s.name, Subject: sub.Subject(), Log: s.log, HoldFor: 3 * s.host.RequestTimeout}
	s.host.starts = append(s.host.starts, receiver.Start)
	s.host.tasks = append(s.host.tasks, func(ctx context.Context) { consumer.Run(ctx, receiver.Take) })
	s.repeat("try the waiting messages on "+sub.Subject(), inbox.RetryPause, receiver.Retry)

	subject := attribute.String("subject", sub.Subject())
	s.Gauge("shop.messages.backlog", "Messages that a subscription has yet to handle.", func(ctx context.Context) (int64, error) {
		inStream, streamErr := consumer.Backlog(ctx)
		waiting, err := receiver.Waiting(ctx)
		return inStream + waiting, errors.Join(streamErr, err)
	}, subject)
	s.Gauge("shop.messages.waiting.age_seconds", "How long a subscription's oldest waiting message has been failing.", receiver.LongestWaitSeconds, subject)
}
