// Package token implements the Tokens port with JWTs, signed with Ed25519.
package token

import (
	"crypto/ed25519"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/inward-lint/inward/services/accounts/api"
	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
)

// Key is a private key. It implements port.Tokens.
type Key struct {
	private ed25519.PrivateKey
}

// NewKey returns a random key.
func NewKey() Key {
	seed := make([]byte, ed25519.SeedSize)
	_, _ = rand.Read(seed) // never fails
	return Key{ed25519.NewKeyFromSeed(seed)}
}

// UnmarshalText reads what Reveal returns.
func (k *Key) UnmarshalText(text []byte) error {
	seed, err := base64.StdEncoding.DecodeString(strings.TrimSpace(string(text)))
	if err != nil || len(seed) != ed25519.SeedSize {
		return errors.New("a private key is 32 bytes in base64, as `accounts keygen` prints it")
	}
	k.private = ed25519.NewKeyFromSeed(seed)
	return nil
}

// Reveal returns the key as text.
func (k Key) Reveal() string { return base64.StdEncoding.EncodeToString(k.private.Seed()) }

// String keeps the key out of logs.
func (Key) String() string { return "(a private key)" }

// Public returns what verifies this key's tokens.
func (k Key) Public() api.PublicKeys { return api.PublicKeys{k.private.Public().(ed25519.PublicKey)} }

// Issue implements port.Tokens.
func (k Key) Issue(user *entity.User, expires time.Time) (string, error) {
	s := user.Snapshot()
	return jwt.NewWithClaims(jwt.SigningMethodEdDSA, api.Claims{
		RegisteredClaims: jwt.RegisteredClaims{
			Issuer: api.TokenIssuer, Subject: strconv.FormatInt(int64(s.ID), 10), ExpiresAt: jwt.NewNumericDate(expires),
		},
		CustomerID: int64(s.Customer),
		Admin:      s.Admin,
	}).SignedString(k.private)
}
