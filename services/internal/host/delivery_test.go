package host_test

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/host"
	"github.com/inward-lint/inward/services/internal/inbox"
	"github.com/inward-lint/inward/services/internal/outbox"
)

// The test binary runs as the publisher or the consumer when these are set, so that a test can kill it.
const (
	sideVariable     = "DELIVERY_TEST_SIDE"
	databaseVariable = "DELIVERY_TEST_DATABASE"
	natsVariable     = "DELIVERY_TEST_NATS"
	outageVariable   = "DELIVERY_TEST_OUTAGE"

	saleSubject = "shop.test.sold"
)

func TestMain(m *testing.M) {
	if side := os.Getenv(sideVariable); side != "" {
		fmt.Fprintln(os.Stderr, side, "has stopped:", runSide(side))
		os.Exit(1)
	}
	m.Run()
}

func openDatabase(ctx context.Context, address string) (*database.DB, error) {
	if strings.HasPrefix(address, "postgres://") {
		return database.OpenPostgres(ctx, address, time.Minute)
	}
	return database.OpenSQLite(ctx, address)
}

// runSide is a service with no recovery of its own. The consumer charges for each sale, and never answers.
func runSide(side string) error {
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		_, _ = os.Stdin.Read(make([]byte, 1)) // returns when the test's process has ended
		stop()
	}()
	db, err := openDatabase(ctx, os.Getenv(databaseVariable))
	if err != nil {
		return err
	}
	b, err := broker.Connect(os.Getenv(natsVariable))
	if err != nil {
		return err
	}
	h := host.New(slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError})), silent)
	s, err := h.Add(side, db, b)
	if err != nil {
		return err
	}
	charge := func(ctx context.Context, id string, sale int) error {
		if os.Getenv(outageVariable) != "" {
			return fault.New(fault.Unavailable, "the provider is down")
		}
		return db.InTx(ctx, func(tx database.Tx) error {
			if isNew, err := (inbox.Inbox{Tx: tx}).Admit(ctx, id); err != nil || !isNew {
				return err
			}
			_, err := tx.Exec(ctx, `INSERT INTO charges VALUES ($1)`, sale)
			return err
		})
	}
	if side == "consumer" {
		s.Consume([]broker.Subscription{broker.On(saleSubject, charge).From(broker.Now)})
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	return h.Run(ctx, listener)
}

// storage makes databases, and copies them while nobody uses them.
type storage struct {
	fresh func(t *testing.T) (address string)
	copy  func(t *testing.T, address string) (copied string)
}

// side is a service's database, and its process while that runs.
type side struct {
	name, address, natsURL string
	db                     *database.DB
	process                *exec.Cmd
}

func (s *side) open(t *testing.T, address string) {
	db, err := openDatabase(t.Context(), address)
	check.OK(t, err)
	t.Cleanup(db.Close)
	s.address, s.db = address, db
}

func (s *side) start(t *testing.T, settings ...string) {
	self, err := os.Executable()
	check.OK(t, err)
	s.process = exec.CommandContext(t.Context(), self)
	s.process.Env = append(append(os.Environ(), settings...), sideVariable+"="+s.name, databaseVariable+"="+s.address, natsVariable+"="+s.natsURL)
	s.process.Stderr = os.Stderr
	_, err = s.process.StdinPipe()
	check.OK(t, err)
	check.OK(t, s.process.Start())
	t.Cleanup(s.kill)
}

func (s *side) kill() {
	_ = s.process.Process.Kill() // it may be dead already
	_ = s.process.Wait()
}

func (s *side) count(t *testing.T, query string) (n int) {
	t.Helper()
	check.OK(t, s.db.Row(t.Context(), query).Scan(&n))
	return n
}

func TestOneWayEventTakesEffectExactlyOnceOnSQLite(t *testing.T) {
	testOneWayDelivery(t, storage{
		fresh: func(t *testing.T) string { return filepath.Join(t.TempDir(), "test.db") },
		copy: func(t *testing.T, address string) string {
			dir := t.TempDir()
			check.OK(t, database.CopySQLite(t.Context(), []string{address}, dir))
			return filepath.Join(dir, "test.db")
		},
	})
}

func testOneWayDelivery(t *testing.T, store storage) {
	nats := startNATS(t, server.RANDOM_PORT)
	loseStream := func() {
		port := nats.Addr().(*net.TCPAddr).Port
		nats.Shutdown()
		nats.WaitForShutdown()
		nats = startNATS(t, port)
	}
	publisher, consumer := &side{name: "publisher", natsURL: nats.ClientURL()}, &side{name: "consumer", natsURL: nats.ClientURL()}
	publisher.open(t, store.fresh(t))
	consumer.open(t, store.fresh(t))
	_, err := publisher.db.Exec(t.Context(), `CREATE TABLE sales (id integer)`)
	check.OK(t, err)
	_, err = consumer.db.Exec(t.Context(), `CREATE TABLE charges (id integer)`)
	check.OK(t, err)

	last := 0
	sell := func(sales int) {
		box, err := outbox.New(publisher.db, silent)
		check.OK(t, err)
		check.OK(t, publisher.db.InTx(t.Context(), func(tx database.Tx) error {
			for range sales {
				last++
				_, err := tx.Exec(t.Context(), `INSERT INTO sales VALUES ($1)`, last)
				check.OK(t, err)
				check.OK(t, box.Add(t.Context(), tx, saleSubject, last))
			}
			return nil
		}))
	}
	allSent := func() bool {
		return publisher.count(t, `SELECT count(*) FROM river_job WHERE state <> 'completed'`) == 0 &&
			publisher.count(t, `SELECT count(*) FROM current_stream WHERE id <> '' AND resend_from = 0`) == 1
	}
	sellAndSend := func(sales int) {
		sell(sales)
		check.Eventually(t, "the stream has every sale", allSent)
	}
	const history = 5 // sales from before the consumer's first start, which it must never charge
	ids := func(s *side, query string, args ...any) []int {
		all, err := database.All(t.Context(), s.db.Conn, func(row database.Row) (id int, err error) {
			err = row.Scan(&id)
			return id, err
		}, query, args...)
		check.OK(t, err)
		return all
	}
	inStream := broker.Consumer{Broker: connect(t, nats.ClientURL()), Service: consumer.name, Subject: saleSubject}
	checkCharges := func(after string) {
		t.Helper()
		sold := ids(publisher, `SELECT id FROM sales WHERE id > $1 ORDER BY id`, history)
		check.Eventually(t, "every sale is charged after "+after, func() bool { return consumer.count(t, `SELECT count(DISTINCT id) FROM charges`) >= len(sold) })
		check.Eventually(t, "no repeat is on its way after "+after, func() bool {
			if !allSent() {
				return false
			}
			backlog, err := inStream.Backlog(t.Context())
			return err == nil && backlog == 0 && consumer.count(t, `SELECT count(*) FROM waiting_messages`) == 0
		})
		check.Equal(t, "the charges after "+after, ids(consumer, `SELECT id FROM charges ORDER BY id`), sold)
	}

	publisher.start(t)
	sellAndSend(history)
	consumer.start(t)
	check.Eventually(t, "the consumer has started", func() bool { return consumer.count(t, `SELECT count(*) FROM subscriptions`) == 1 })
	sell(10)
	checkCharges("a quiet time")

	consumer.kill()
	sellAndSend(10)
	loseStream()
	consumer.start(t)
	checkCharges("a lost stream")

	// The backup is taken while ten messages wait for the provider, and ten more are only in the stream.
	consumer.kill()
	consumer.start(t, outageVariable+"=yes")
	sell(10)
	check.Eventually(t, "ten messages wait", func() bool { return consumer.count(t, `SELECT count(*) FROM waiting_messages`) == 10 })
	consumer.kill()
	sellAndSend(10)
	publisher.kill()
	backup := map[*side]string{}
	for _, s := range []*side{publisher, consumer} {
		s.db.Close()
		backup[s] = store.copy(t, s.address)
		s.open(t, s.address)
		s.start(t)
	}
	sell(10)
	checkCharges("a backup")
	publisher.kill()
	consumer.kill()
	loseStream()
	for s, address := range backup {
		s.open(t, address)
		s.start(t)
	}
	checkCharges("a restore")

	for range 3 {
		charged := consumer.count(t, `SELECT count(*) FROM charges`)
		sell(200)
		check.Eventually(t, "the consumer is at work", func() bool { return consumer.count(t, `SELECT count(*) FROM charges`) > charged })
		for _, s := range []*side{publisher, consumer} {
			s.kill()
			s.start(t)
		}
	}
	checkCharges("kills of both sides")
}
