package sqlstore

import (
	"context"
	"errors"

	"github.com/inward-lint/inward/services/accounts/internal/domain/entity"
	"github.com/inward-lint/inward/services/internal/database"
	"github.com/inward-lint/inward/services/internal/fault"
)

type users struct {
	conn    database.Conn
	dialect Dialect
}

const selectUsers = `SELECT id, customer_id, email, name, password_hash, admin FROM users `

func scanUser(row database.Row) (*entity.User, error) {
	var s entity.Snapshot
	err := row.Scan(&s.ID, &s.Customer, &s.Email, &s.Name, &s.Password, &s.Admin)
	if errors.Is(err, database.ErrNoRows) {
		return nil, fault.New(fault.NotFound, "there is no such user")
	}
	if err != nil {
		return nil, err
	}
	return entity.Restore(s), nil
}

func (u users) Get(ctx context.Context, id entity.UserID) (*entity.User, error) {
	return scanUser(u.conn.Row(ctx, selectUsers+`WHERE id = $1`, id))
}

func (u users) ByEmail(ctx context.Context, email entity.Email) (*entity.User, error) {
	return scanUser(u.conn.Row(ctx, selectUsers+`WHERE email = $1`, email))
}

func (u users) NextIDs(ctx context.Context) (user entity.UserID, customer entity.CustomerID, err error) {
	err = u.conn.Row(ctx, u.dialect.NextIDs).Scan(&user, &customer)
	return user, customer, err
}

func (u users) Add(ctx context.Context, user *entity.User) error {
	s := user.Snapshot()
	added, err := u.conn.Exec(ctx, `INSERT INTO users (id, customer_id, email, name, password_hash, admin)
		VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING`, s.ID, s.Customer, s.Email, s.Name, s.Password, s.Admin)
	if err == nil && !added {
		return fault.New(fault.Conflict, "this email address is already registered")
	}
	return err
}
