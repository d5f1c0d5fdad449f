package web

import (
	"strconv"

	"github.com/inward-lint/inward/services/internal/fault"
)

const defaultPageSize = 50

// Page is where a list goes on, and for how many entries.
type Page struct {
	From  int64 // the last ID of the previous page; zero at the start
	Limit int
}

// ParsePage reads a list operation's cursor and limit parameters.
func ParsePage(cursor *string, limit *int) (Page, error) {
	page := Page{Limit: defaultPageSize}
	if limit != nil {
		page.Limit = *limit
	}
	if cursor != nil && *cursor != "" {
		var err error
		if page.From, err = strconv.ParseInt(*cursor, 10, 64); err != nil || page.From < 1 {
			return Page{}, fault.New(fault.Invalid, "cursor: must be the next_cursor of an earlier page")
		}
	}
	return page, nil
}

// Cursor returns the cursor of the page after the ID last, or nil if last is zero.
func Cursor(last int64) *string {
	if last == 0 {
		return nil
	}
	return new(strconv.FormatInt(last, 10))
}
