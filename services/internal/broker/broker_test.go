package broker_test

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"sync"
	"testing"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/broker/embedded"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/fault"
)

func TestWhatAHandlerReturnsDecidesAMessagesFate(t *testing.T) {
	b, stop, err := embedded.Start(t.TempDir())
	check.OK(t, err)
	defer stop()

	var mu sync.Mutex
	tries, fates := map[string]int{}, map[string]string{}
	sub := broker.On("shop.test", func(_ context.Context, id string, behaviour string) error {
		mu.Lock()
		defer mu.Unlock()
		switch tries[id]++; {
		case behaviour == "fails", behaviour == "recovers" && tries[id] < 2:
			return errors.New("no")
		case behaviour == "outage" && tries[id] < 7: // more often than a failure may come
			return fault.New(fault.Unavailable, "down")
		case behaviour == "panics":
			panic("a defect")
		}
		fates[id] = "done"
		return nil
	})
	consumer := broker.Consumer{Broker: b, Service: "test", Log: slog.New(slog.DiscardHandler), Park: func(_ context.Context, m broker.Message, _ error) error {
		mu.Lock()
		defer mu.Unlock()
		if fates[m.ID] == "" {
			fates[m.ID] = "not parked yet"
			return errors.New("the database is down")
		}
		fates[m.ID] = "parked"
		return nil
	}}

	want := map[string]string{"fails": "parked", "panics": "parked", "unreadable": "parked", "recovers": "done", "outage": "done", "works": "done"}
	for id := range want {
		body := `"` + id + `"`
		if id == "unreadable" {
			body = "\x00{"
		}
		check.OK(t, b.Publish(t.Context(), broker.Message{ID: id, Subject: "shop.test", Body: []byte(body)}))
	}
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()
	running.Go(func() { consumer.Run(ctx, sub) })

	check.Eventually(t, "each message has met its fate", func() bool {
		mu.Lock()
		defer mu.Unlock()
		return maps.Equal(fates, want)
	})
}

func TestClosedConnectionIsUnavailable(t *testing.T) {
	b, stop, err := embedded.Start(t.TempDir())
	check.OK(t, err)
	check.OK(t, b.Ping(t.Context()))
	stop()
	check.Kind(t, b.Ping(t.Context()), fault.Unavailable)
	check.Kind(t, b.Publish(t.Context(), broker.Message{ID: "m1", Subject: "shop.test"}), fault.Unavailable)
}
