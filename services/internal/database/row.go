package database

import (
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"time"
)

// Row is one row of a result.
type Row struct {
	scan func(into ...any) error
}

// Scan copies the columns, as sql.Row's Scan does. Times come back in UTC.
func (r Row) Scan(into ...any) error {
	targets := make([]any, len(into))
	for i, target := range into {
		targets[i] = target
		if t, ok := target.(*time.Time); ok {
			targets[i] = (*timeColumn)(t)
		}
	}
	return r.scan(targets...)
}

type timeColumn time.Time

func (t *timeColumn) Scan(column any) error {
	switch value := column.(type) {
	case time.Time:
		*t = timeColumn(value.UTC())
	case int64:
		*t = timeColumn(time.UnixMicro(value).UTC())
	default:
		return fmt.Errorf("a %T is not a time", column)
	}
	return nil
}

// JSONList is a list that is kept in one column: jsonb in PostgreSQL, text in SQLite.
type JSONList[T any] []T

// Value implements driver.Valuer.
func (l JSONList[T]) Value() (driver.Value, error) {
	if l == nil {
		return "[]", nil
	}
	text, err := json.Marshal([]T(l))
	return string(text), err
}

// Scan implements sql.Scanner.
func (l *JSONList[T]) Scan(column any) error {
	switch text := column.(type) {
	case string:
		return json.Unmarshal([]byte(text), (*[]T)(l))
	case []byte:
		return json.Unmarshal(text, (*[]T)(l))
	}
	return fmt.Errorf("a %T is not JSON", column)
}
