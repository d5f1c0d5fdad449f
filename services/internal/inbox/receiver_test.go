package inbox_test

import (
	"context"
	"errors"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/inward-lint/inward/services/internal/broker"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/database/databasetest"
	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/inbox"
)

// handler treats each message as its body says, and counts the tries.
type handler struct {
	mu    sync.Mutex
	tries map[string]int
}

func (h *handler) handle(_ context.Context, id, behaviour string) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.tries[id]++
	switch try := h.tries[id]; {
	case behaviour == "fails", behaviour == "recovers" && try < 2:
		return errors.New("no")
	case behaviour == "outage" && try <= 5: // as often as a message may fail
		return fault.New(fault.Unavailable, "down")
	case behaviour == "outage" && try == 6:
		return errors.New("the first failure that counts")
	case behaviour == "invalid":
		return fault.New(fault.Invalid, "senseless")
	case behaviour == "panics":
		panic("a defect")
	}
	return nil
}

func subscribe(t *testing.T, db *database.DB, subject string, start broker.Start) (*inbox.Receiver, *handler) {
	t.Helper()
	h := &handler{tries: map[string]int{}}
	r := &inbox.Receiver{DB: db, Service: "test", Subscription: broker.On(subject, h.handle).From(start), Log: silent, Timeout: time.Minute}
	check.OK(t, r.Start(t.Context()))
	return r, h
}

func message(subject, behaviour string) broker.Message {
	return broker.Message{ID: behaviour, Subject: subject, Body: []byte(`"` + behaviour + `"`), Time: time.Now()}
}

func testFates(t *testing.T, db *database.DB) {
	r, h := subscribe(t, db, "shop.fates", broker.Oldest)
	for _, behaviour := range []string{"works", "recovers", "outage", "fails", "panics", "invalid", `"unreadable`} {
		check.OK(t, r.Take(t.Context(), message("shop.fates", behaviour)))
	}
	check.Eventually(t, "no message waits", func() bool {
		// Two replicas must not both get a message that is due.
		check.Equal(t, "the retries", check.Race(2, func(int) error { return r.Retry(t.Context()) }), map[error]int{nil: 2})
		waiting, err := r.Waiting(t.Context())
		check.OK(t, err)
		return waiting == 0
	})
	check.Equal(t, "the tries", h.tries, map[string]int{"works": 1, "recovers": 2, "outage": 7, "fails": 5, "panics": 5, "invalid": 1})

	parked, err := inbox.Parking{DB: db}.List(t.Context())
	check.OK(t, err)
	recipients := map[string]string{}
	for _, p := range parked {
		recipients[p.Message.ID] = p.Message.Recipient
	}
	check.Equal(t, "the parked messages", recipients, map[string]string{"fails": "test", "panics": "test", "invalid": "test", `"unreadable`: "test"})
}

func testStart(t *testing.T, db *database.DB) {
	for subject, tt := range map[string]struct {
		start broker.Start
		want  map[string]int
	}{
		"shop.now":      {broker.Now, map[string]int{"while stopped": 1}},
		"shop.oldest":   {broker.Oldest, map[string]int{"history": 1, "while stopped": 1}},
		"shop.unstated": {0, map[string]int{"history": 1, "while stopped": 1}},
	} {
		history := message(subject, "history")
		history.Time = history.Time.Add(-time.Second)
		subscribe(t, db, subject, tt.start)
		whileStopped := message(subject, "while stopped")
		time.Sleep(2 * time.Millisecond) // so that a new start would be later
		r, h := subscribe(t, db, subject, broker.Now)
		check.OK(t, r.Take(t.Context(), history))
		check.OK(t, r.Take(t.Context(), whileStopped))
		check.Equal(t, "the tries on "+subject, h.tries, tt.want)
	}
}

func TestMessageThatIsRetriedForOneServiceIsIgnoredByTheOthers(t *testing.T) {
	r, h := subscribe(t, databasetest.SQLite(t), "shop.test", broker.Oldest)
	for _, recipient := range []string{"test", "other"} {
		m := message("shop.test", recipient)
		m.Recipient = recipient
		check.OK(t, r.Take(t.Context(), m))
	}
	check.Equal(t, "the tries", h.tries, map[string]int{"test": 1})
}

func TestOnlyAnOutageSlowsTheRetries(t *testing.T) {
	const messages = 20
	for behaviour, want := range map[string]int{"outage": 4, "fails": messages} {
		db := databasetest.SQLite(t)
		r, h := subscribe(t, db, "shop.test", broker.Oldest)
		for n := range messages {
			m := message("shop.test", behaviour)
			m.ID = strconv.Itoa(n)
			check.OK(t, r.Take(t.Context(), m))
		}
		_, err := db.Exec(t.Context(), `UPDATE waiting_messages SET due_at = 0`)
		check.OK(t, err)
		clear(h.tries)
		check.OK(t, r.Retry(t.Context()))
		check.Equal(t, "messages that one round has tried, with "+behaviour, len(h.tries), want)
	}
}

func TestFailedMessageThatCannotBeKeptIsLeftToTheStream(t *testing.T) {
	db := databasetest.SQLite(t)
	r, _ := subscribe(t, db, "shop.test", broker.Oldest)
	db.Close()
	for _, behaviour := range []string{"outage", "fails", "invalid"} {
		if r.Take(t.Context(), message("shop.test", behaviour)) == nil {
			t.Errorf("%s: the message was taken, and so is lost", behaviour)
		}
	}
}
