package usecase

import (
	"context"
	"time"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/accounts/internal/domain/port"
	"github.com/inward-lint/inward/services/internal/fault"
)

// SignInInput is a user's credentials.
type SignInInput struct {
	Email    string
	Password string
}

// Session is a token and the end of its life.
type Session struct {
	Token     string
	ExpiresAt time.Time
}

// SignIn exchanges credentials for a token.
type SignIn struct {
	Users     port.UserReader
	Attempts  port.Attempts
	Passwords port.Passwords
	Tokens    port.Tokens
	Clock     port.Clock
	Log       port.Log
	Audit     port.AuditLog
}

var errWrongCredentials = fault.New(fault.Unauthenticated, "the email address or the password is wrong")

// Execute fails with Unauthenticated or TooMany. Neither its answer nor its
// speed tells whether an address is registered.
func (u SignIn) Execute(ctx context.Context, in SignInInput) (Session, error) {
	const action = "sign in"
	email, err := entity.ParseEmail(in.Email)
	if err != nil {
		return Session{}, record(ctx, u.Log, action, 0, errWrongCredentials)
	}
	user, err := u.Users.ByEmail(ctx, email)
	if fault.Is(err, fault.NotFound) {
		user, err = entity.Restore(entity.Snapshot{Email: email}), nil // nobody, whom no password matches
	}
	if err != nil {
		return Session{}, err
	}
	log := u.Log
	if user.Snapshot().Admin {
		log = u.Audit
	}
	session, err := u.start(ctx, user, in.Password)
	return session, record(ctx, log, action, int64(user.Snapshot().ID), err)
}

func (u SignIn) start(ctx context.Context, user *entity.User, password string) (Session, error) {
	account, now := user.Snapshot(), u.Clock.Now()
	// The attempt is counted before it is judged, so that guessing in parallel gains nothing.
	attempts, until, err := u.Attempts.Count(ctx, account.Email, now, entity.AttemptWindow)
	if err != nil {
		return Session{}, err
	}
	if attempts > entity.MaxAttempts {
		return Session{}, &fault.Error{Kind: fault.TooMany, Message: "too many attempts to sign in; try again later", RetryAfter: until.Sub(now)}
	}
	matches, err := u.Passwords.Matches(ctx, password, account.Password)
	if err != nil {
		return Session{}, err
	}
	if !matches {
		return Session{}, errWrongCredentials
	}
	if err := u.Attempts.Forget(ctx, account.Email); err != nil {
		return Session{}, err
	}
	expires := now.Add(entity.TokenLifetime).Truncate(time.Second)
	token, err := u.Tokens.Issue(user, expires)
	return Session{Token: token, ExpiresAt: expires}, err
}
