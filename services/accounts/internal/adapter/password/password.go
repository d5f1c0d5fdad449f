// Package password implements the Passwords port with argon2id.
package password

import (
	"context"
	"runtime"

	"github.com/alexedwards/argon2id"
	"golang.org/x/text/unicode/norm"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/internal/fault"
)

// cost is the minimum that OWASP recommends. A hash carries its own cost, so this can rise.
var cost = &argon2id.Params{Memory: 19 << 10, Iterations: 2, Parallelism: 1, SaltLength: 16, KeyLength: 32}

// Hasher implements port.Passwords.
type Hasher struct {
	turns chan struct{} // bounds the memory that a burst of sign-ins takes
}

// NewHasher returns a Hasher that works on as many passwords at once as there are processors.
func NewHasher() Hasher { return Hasher{turns: make(chan struct{}, runtime.GOMAXPROCS(0))} }

// Hash implements port.Passwords.
func (h Hasher) Hash(ctx context.Context, password string) (entity.PasswordHash, error) {
	if err := h.enter(ctx); err != nil {
		return "", err
	}
	defer h.leave()
	hash, err := argon2id.CreateHash(normalise(password), cost)
	return entity.PasswordHash(hash), err
}

// Matches implements port.Passwords.
func (h Hasher) Matches(ctx context.Context, password string, hash entity.PasswordHash) (bool, error) {
	if hash == "" {
		_, err := h.Hash(ctx, password)
		return false, err
	}
	if err := h.enter(ctx); err != nil {
		return false, err
	}
	defer h.leave()
	return argon2id.ComparePasswordAndHash(normalise(password), string(hash))
}

// normalise makes "é" the same whichever way a keyboard has composed it.
func normalise(password string) string { return norm.NFC.String(password) }

func (h Hasher) enter(ctx context.Context) error {
	select {
	case h.turns <- struct{}{}:
		return nil
	case <-ctx.Done():
		return fault.Wrap(fault.Unavailable, ctx.Err(), "too many passwords are being checked; try again")
	}
}

func (h Hasher) leave() { <-h.turns }
