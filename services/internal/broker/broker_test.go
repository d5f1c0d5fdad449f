package broker_test

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/broker/embedded"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/fault"
)

var silent = slog.New(slog.DiscardHandler)

func start(t *testing.T, dir string) (b *broker.Broker, stop func()) {
	t.Helper()
	b, stop, err := embedded.Start(dir, silent)
	check.OK(t, err)
	stop = sync.OnceFunc(stop)
	t.Cleanup(stop)
	return b, stop
}

// receive takes one message, after it has failed to take it so many times.
func receive(t *testing.T, b *broker.Broker, failures int32) (taken broker.Message) {
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	var tries atomic.Int32
	broker.Consumer{Broker: b, Service: "test", Subject: "shop.test", Log: silent}.Run(ctx, func(_ context.Context, m broker.Message) error {
		if tries.Add(1) <= failures {
			return errors.New("the database is down")
		}
		taken = m
		stop()
		return nil
	})
	return taken
}

func message(id string) broker.Message {
	return broker.Message{ID: id, Subject: "shop.test", Body: []byte(`"` + id + `"`), Time: time.Date(2026, 1, 5, 12, 0, 0, 1000, time.UTC), Recipient: "test"}
}

func TestMessageComesWholeUntilItIsTaken(t *testing.T) {
	t.Parallel()
	b, _ := start(t, t.TempDir())
	check.OK(t, b.Publish(t.Context(), message("m1")))
	check.Equal(t, "the message", receive(t, b, 1), message("m1"))
}

// deliverWhileInHand keeps a message in hand until it comes again or patience runs out, and counts its deliveries.
func deliverWhileInHand(t *testing.T, holdFor, patience time.Duration) int32 {
	b, _ := start(t, t.TempDir())
	check.OK(t, b.Publish(t.Context(), message("slow")))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var deliveries atomic.Int32
	broker.Consumer{Broker: b, Service: "test", Subject: "shop.test", Log: silent, HoldFor: holdFor}.Run(ctx, func(context.Context, broker.Message) error {
		defer stop()
		if deliveries.Add(1) == 1 {
			select {
			case <-ctx.Done():
			case <-time.After(patience):
			}
		}
		return nil
	})
	return deliveries.Load()
}

func TestSlowHandlerKeepsItsMessage(t *testing.T) {
	t.Parallel()
	const longerThanTheBrokerWaits = 7 * time.Second
	// A busy machine may stall the process for as long as the broker waits, so one try may not do.
	for range 5 {
		if deliverWhileInHand(t, time.Hour, longerThanTheBrokerWaits) == 1 {
			return
		}
	}
	t.Error("each message came again while it was in hand")
}

func TestHandlerThatHangsLosesItsMessage(t *testing.T) {
	t.Parallel()
	check.Equal(t, "deliveries", deliverWhileInHand(t, time.Millisecond, time.Minute), 2)
}

func TestMessageWithNoIDOrTimeGetsThemFromTheStream(t *testing.T) {
	t.Parallel()
	b, _ := start(t, t.TempDir())
	before := time.Now()
	check.OK(t, b.Publish(t.Context(), broker.Message{Subject: "shop.test"}))
	m := receive(t, b, 0)
	check.Equal(t, "the ID "+m.ID+" names the first message", strings.HasPrefix(m.ID, "stream-1-"), true)
	check.Equal(t, "the time is from before it was published", m.Time.Before(before), false)
}

func TestLargestMessageThatCheckAllowsIsStored(t *testing.T) {
	t.Parallel()
	b, _ := start(t, t.TempDir())
	m := message(strings.Repeat("x", 200))
	m.Subject, m.Body = "shop."+strings.Repeat("x", 195), make([]byte, 1020<<10)
	check.OK(t, b.Publish(t.Context(), m))
	m.Body = append(m.Body, 0)
	check.Kind(t, m.Check(), fault.TooLarge)
}

func TestStreamKeepsItsIDUntilItIsLost(t *testing.T) {
	t.Parallel()
	idIn := func(dir string) string {
		b, stop := start(t, dir)
		defer stop()
		id, err := b.StreamID(t.Context())
		check.OK(t, err)
		check.OK(t, b.Publish(t.Context(), message("m1")))
		return id
	}
	dir := t.TempDir()
	first := idIn(dir)
	check.Equal(t, "the ID after two restarts", []string{idIn(dir), idIn(dir)}, []string{first, first})
	check.Equal(t, "another stream has the same ID", idIn(t.TempDir()) == first, false)
}

func TestStreamThatAnOperatorCreatedIsUsedWhereTheServicesCouldNotCreateOne(t *testing.T) {
	t.Parallel()
	srv, err := server.NewServer(&server.Options{JetStream: true, StoreDir: t.TempDir(), DontListen: true, NoSigs: true})
	check.OK(t, err)
	srv.Start()
	t.Cleanup(srv.Shutdown)
	// Hosted accounts often demand a size limit of every stream.
	check.OK(t, srv.GlobalAccount().UpdateJetStreamLimits(map[string]server.JetStreamAccountLimits{"": {
		MaxMemory: -1, MaxStore: -1, MaxStreams: 1, MaxConsumers: -1, MaxAckPending: -1, MaxBytesRequired: true,
	}}))
	operator, err := nats.Connect("", nats.InProcessServer(srv))
	check.OK(t, err)
	t.Cleanup(operator.Close)
	js, err := operator.JetStream()
	check.OK(t, err)
	_, err = js.AddStream(&nats.StreamConfig{Name: "SHOP", Subjects: []string{"shop.>"}, MaxBytes: 1 << 20, MaxMsgSize: 1 << 10})
	check.OK(t, err)

	b, err := broker.Connect("", nats.InProcessServer(srv))
	check.OK(t, err)
	t.Cleanup(b.Close)
	check.OK(t, b.Publish(t.Context(), message("works")))
	check.Equal(t, "the message", receive(t, b, 0), message("works"))
	// Trying again would not help a message that is above the operator's limit.
	check.Kind(t, b.Publish(t.Context(), broker.Message{Subject: "shop.test", Body: make([]byte, 2<<10)}), fault.Internal)
}

func TestClosedConnectionIsUnavailable(t *testing.T) {
	t.Parallel()
	b, stop := start(t, t.TempDir())
	check.OK(t, b.Publish(t.Context(), message("first")))
	check.OK(t, b.Ping(t.Context()))
	stop()
	check.Kind(t, b.Ping(t.Context()), fault.Unavailable)
	check.Kind(t, b.Publish(t.Context(), message("second")), fault.Unavailable)
}

func TestRepositoryConfigurationLetsASeparateServerRecoverFromAFullDisk(t *testing.T) {
	options, err := server.ProcessConfigFile("../../nats.conf")
	check.OK(t, err)
	check.Equal(t, "the port of the liveness probe", options.HTTPPort, 8222)
	check.Equal(t, "the store's limit, which is otherwise taken from the free space", options.JetStreamMaxStore, 1<<50)
}
