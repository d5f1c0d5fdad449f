// Package usecase holds the operations of accounts, one to a file.
package usecase

import "github.com/inward-lint/inward/services/accounts/internal/domain/entity"

// User is what the use cases return: plain data, without the password's hash.
type User struct {
	ID         int64
	CustomerID int64
	Email      string
	Name       string
	Admin      bool
}

func output(user *entity.User) User {
	s := user.Snapshot()
	return User{ID: int64(s.ID), CustomerID: int64(s.Customer), Email: string(s.Email), Name: s.Name, Admin: s.Admin}
}
