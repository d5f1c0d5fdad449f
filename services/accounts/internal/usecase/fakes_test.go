package usecase_test

import (
	"context"
	"fmt"
	"time"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/accounts/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// world is every port but the logs, in memory.
type world struct {
	users      []*entity.User
	attempts   int
	compared   int
	broken     string // the method that fails
	log, audit journal
}

var (
	noon    = time.Date(2026, 1, 5, 12, 0, 0, 0, time.UTC)
	errDown = fault.New(fault.Unavailable, "down")
)

func (w *world) fail(method string) error {
	if w.broken == method {
		return errDown
	}
	return nil
}

func (w *world) Now() time.Time { return noon }

func (w *world) Do(_ context.Context, work func(port.Tx) error) error { return work(port.Tx{Users: w}) }

func (w *world) NextIDs(context.Context) (entity.UserID, entity.CustomerID, error) {
	return entity.UserID(1 + len(w.users)), entity.CustomerID(51 + len(w.users)), w.fail("NextIDs")
}

func (w *world) Add(ctx context.Context, user *entity.User) error {
	if _, err := w.ByEmail(ctx, user.Snapshot().Email); err == nil {
		return fault.New(fault.Conflict, "taken")
	}
	w.users = append(w.users, user)
	return nil
}

func (w *world) Get(_ context.Context, id entity.UserID) (*entity.User, error) {
	if int(id) > len(w.users) {
		return nil, fault.New(fault.NotFound, "no such row")
	}
	return w.users[id-1], nil
}

func (w *world) ByEmail(_ context.Context, email entity.Email) (*entity.User, error) {
	for _, user := range w.users {
		if user.Snapshot().Email == email {
			return user, w.fail("ByEmail")
		}
	}
	return nil, fault.New(fault.NotFound, "no such row")
}

func (w *world) Count(_ context.Context, _ entity.Email, now time.Time, window time.Duration) (int, time.Time, error) {
	w.attempts++
	return w.attempts, now.Add(window), w.fail("Count")
}

func (w *world) Forget(context.Context, entity.Email) error {
	w.attempts = 0
	return w.fail("Forget")
}

func (w *world) Hash(_ context.Context, password string) (entity.PasswordHash, error) {
	return entity.PasswordHash("hash of " + password), w.fail("Hash")
}

func (w *world) Matches(_ context.Context, password string, hash entity.PasswordHash) (bool, error) {
	w.compared++
	return string(hash) == "hash of "+password, w.fail("Matches")
}

func (w *world) Issue(user *entity.User, _ time.Time) (string, error) {
	return fmt.Sprint("token of ", user.Snapshot().ID), nil
}

type journal []string

func (j *journal) Changed(_ context.Context, user int64, action string, _ int64) {
	*j = append(*j, fmt.Sprint(user, " did ", action))
}

func (j *journal) Refused(_ context.Context, user int64, action string, _ int64, _ error) {
	*j = append(*j, fmt.Sprint(user, " was refused ", action))
}
