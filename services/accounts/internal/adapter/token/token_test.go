package token_test

import (
	"encoding/base64"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/inward-lint/inward/services/accounts/api"
	"github.com/inward-lint/inward/services/accounts/internal/adapter/token"
	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/fault"
)

func issue(t *testing.T, key token.Key, admin bool, life time.Duration) string {
	t.Helper()
	text, err := key.Issue(entity.Restore(entity.Snapshot{ID: 40, Customer: 50, Admin: admin}), time.Now().Add(life))
	check.OK(t, err)
	return text
}

func TestTokenIsVerifiedWithAnyOfThePublicKeysInASetting(t *testing.T) {
	var key token.Key
	var public api.PublicKeys
	made := token.NewKey()
	check.OK(t, key.UnmarshalText([]byte(made.Reveal())))
	check.OK(t, public.UnmarshalText(fmt.Appendf(nil, "%s, %s", token.NewKey().Public(), made.Public())))
	who, err := public.Verify(issue(t, key, true, time.Hour))
	check.OK(t, err)
	check.Equal(t, "the identity", who, api.Identity{UserID: 40, CustomerID: 50, Admin: true})
}

func TestExpiredAlteredAndUnsignedTokensAreRefused(t *testing.T) {
	key := token.NewKey()
	user, admin := strings.Split(issue(t, key, false, time.Hour), "."), strings.Split(issue(t, key, true, time.Hour), ".")
	symmetric, err := jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{"iss": api.TokenIssuer, "sub": "40", "exp": 1 << 40}).
		SignedString([]byte(key.Public()[0]))
	check.OK(t, err)
	for name, tt := range map[string]struct{ token, cause string }{
		"expired":                    {issue(t, key, true, -time.Second), "expired"},
		"altered":                    {user[0] + "." + admin[1] + "." + user[2], "signature"},
		"unsigned":                   {base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"none"}`)) + "." + admin[1] + ".", "signature"},
		"signed with another key":    {issue(t, token.NewKey(), true, time.Hour), "signature"},
		"signed with the public key": {symmetric, "signature"},
		"empty":                      {"", "malformed"},
	} {
		if _, err := key.Public().Verify(tt.token); !fault.Is(err, fault.Unauthenticated) || !strings.Contains(err.Error(), tt.cause) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
