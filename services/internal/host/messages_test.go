package host_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/host"
	"github.com/inward-lint/inward/services/internal/host/hosttest"
	"github.com/inward-lint/inward/services/internal/telemetry"
	"github.com/inward-lint/inward/services/internal/web"
)

// startNATS runs a server with an empty store on loopback.
func startNATS(t *testing.T, port int) *server.Server {
	t.Helper()
	srv, err := server.NewServer(&server.Options{JetStream: true, StoreDir: t.TempDir(), Host: "127.0.0.1", Port: port, NoSigs: true})
	check.OK(t, err)
	srv.Start()
	t.Cleanup(srv.Shutdown)
	if !srv.ReadyForConnections(time.Minute) {
		t.Fatal("NATS does not start")
	}
	return srv
}

func connect(t *testing.T, url string) *broker.Broker {
	t.Helper()
	b, err := broker.Connect(url)
	check.OK(t, err)
	t.Cleanup(b.Close)
	return b
}

func TestSubscriptionThatCannotWorkStopsTheStartWithItsCause(t *testing.T) {
	working := connect(t, startNATS(t, server.RANDOM_PORT).ClientURL())
	on := func(subject string) broker.Subscription {
		return broker.On(subject, func(context.Context, string, int) error { return nil }).From(broker.Now)
	}
	for cause, tt := range map[string]struct {
		broker *broker.Broker
		subs   []broker.Subscription
	}{
		"was given no broker":        {nil, []broker.Subscription{on("shop.a")}},
		`words under "shop."`:        {working, []broker.Subscription{on("orders.confirmed")}},
		"subscribes to shop.a twice": {working, []broker.Subscription{on("shop.a"), on("shop.a")}},
	} {
		h := host.New(silent, silent)
		s, err := h.Add("payments", databasetest.SQLite(t), tt.broker)
		check.OK(t, err)
		s.Consume(tt.subs)
		listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
		check.OK(t, err)
		if err := h.Run(t.Context(), listener); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error that says %q", err, cause)
		}
	}
}

func TestTimeForAMessageIsInProportionToTheTimeForARequest(t *testing.T) {
	b, h := connect(t, startNATS(t, server.RANDOM_PORT).ClientURL()), host.New(silent, silent)
	h.RequestTimeout = 5 * time.Hour
	s, err := h.Add("test", databasetest.SQLite(t), b)
	check.OK(t, err)
	var deadline atomic.Pointer[time.Time]
	s.Consume([]broker.Subscription{broker.On("shop.test", func(ctx context.Context, _ string, _ int) error {
		end, _ := ctx.Deadline()
		deadline.Store(&end)
		return nil
	}).From(broker.Oldest)})
	hosttest.Run(t, h)

	check.OK(t, b.Publish(t.Context(), broker.Message{ID: "one", Subject: "shop.test", Body: []byte("1")}))
	check.Eventually(t, "the message is handled", func() bool { return deadline.Load() != nil })
	check.Equal(t, "the time left", time.Until(*deadline.Load()).Round(time.Hour), 4*time.Hour)
}

// provider is a dependency that answers as the test has last said.
type provider struct {
	answer  atomic.Pointer[func(context.Context) error]
	handled sync.Map // the IDs of the messages
}

func (p *provider) set(answer func(context.Context) error) { p.answer.Store(&answer) }

func (p *provider) handle(ctx context.Context, id string, needsProvider bool) error {
	if needsProvider {
		if err := (*p.answer.Load())(ctx); err != nil {
			return err
		}
	}
	p.handled.Store(id, true)
	return nil
}

func (p *provider) has(id string) bool {
	_, handled := p.handled.Load(id)
	return handled
}

var startTelemetry = sync.OnceValue(func() error {
	_, err := telemetry.Start(context.Background(), "test")
	return err
})

func TestTwoThousandWaitingMessagesDelayNoOtherAndShowInTheMetrics(t *testing.T) {
	const waiting = 2000
	down := fault.New(fault.Unavailable, "the provider is down")
	hang := func(ctx context.Context) error {
		<-ctx.Done()
		return down
	}
	var p provider
	p.set(hang)

	check.OK(t, startTelemetry())
	b, h := connect(t, startNATS(t, server.RANDOM_PORT).ClientURL()), host.New(silent, silent)
	s, err := h.Add("payments", databasetest.SQLite(t), b)
	check.OK(t, err)
	_, err = s.DB.Exec(t.Context(), `PRAGMA synchronous = OFF`) // thousands of commits need not reach the disk
	check.OK(t, err)
	s.Consume([]broker.Subscription{broker.On("shop.charge", p.handle).From(broker.Oldest), broker.On("shop.other", p.handle).From(broker.Oldest)})
	hosttest.Run(t, h)
	publish := func(subject, id string, needsProvider bool) {
		check.OK(t, b.Publish(t.Context(), broker.Message{ID: id, Subject: subject, Body: fmt.Append(nil, needsProvider)}))
	}
	passes := func(subject, id string) {
		publish(subject, id, false)
		check.Eventually(t, "the message "+id+" is handled", func() bool { return p.has(id) })
	}
	awaitMetric := func(name, value string) {
		line := regexp.MustCompile(`(?m)^` + name + `\{service="payments",subject="shop.charge"\} ` + value + `$`)
		check.Eventually(t, name+" is "+value, func() bool { return line.MatchString(metrics(t, h)) })
	}

	// A turn of the hanging messages would take over half an hour, so a message that queued behind them would never pass.
	for n := range waiting {
		publish("shop.charge", fmt.Sprint(n), true)
	}
	passes("shop.other", "beside-the-stream")
	awaitMetric("shop_messages_backlog", "200[0-4]") // a message that is being moved counts twice

	p.set(func(context.Context) error { return down })
	check.Eventually(t, "every message has failed once", func() bool {
		var n int
		check.OK(t, s.DB.Row(t.Context(), `SELECT count(*) FROM waiting_messages`).Scan(&n))
		return n == waiting
	})
	p.set(hang)
	passes("shop.other", "beside-the-waiting")
	passes("shop.charge", "behind-the-waiting")
	awaitMetric("shop_messages_waiting_age_seconds", `[1-9]\d*`)

	p.set(func(context.Context) error { return nil })
	// Each message has its own wait, so that a busy machine only slows the test down.
	for n := range waiting {
		check.Eventually(t, fmt.Sprint("message ", n, " is handled"), func() bool { return p.has(fmt.Sprint(n)) })
	}
	awaitMetric("shop_messages_backlog", "0")
	awaitMetric("shop_messages_waiting_age_seconds", "0")
}

func metrics(t *testing.T, h *host.Host) string {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://shop/metrics", nil)
	check.OK(t, err)
	response, err := web.InProcess(h.Handler()).Do(request)
	check.OK(t, err)
	defer func() { _ = response.Body.Close() }()
	text, err := io.ReadAll(response.Body)
	check.OK(t, err)
	return string(text)
}
