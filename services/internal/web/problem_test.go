package web_test

import (
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/inward-lint/inward/services/internal/fault"
	"github.com/inward-lint/inward/services/internal/web"
)

func TestCauseOfAFailureReachesTheLogAndNotTheCaller(t *testing.T) {
	cause := errors.New("table secrets is corrupt")
	for err, status := range map[error]int{
		cause:                                  500,
		fault.New(fault.Internal, "%v", cause): 500,
		fault.Wrap(fault.Unavailable, cause, "down"): 503,
	} {
		var log strings.Builder
		w := httptest.NewRecorder()
		web.Fail(slog.New(slog.NewTextHandler(&log, nil)), w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil), err)
		if w.Code != status || strings.Contains(w.Body.String(), "secrets") || !strings.Contains(log.String(), "secrets") {
			t.Errorf("%v: answered %d %s, and logged %s", err, w.Code, w.Body, &log)
		}
	}
}
