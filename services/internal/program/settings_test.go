package program_test

import (
	"fmt"
	"testing"

	"github.com/inward-lint/inward/services/internal/check"
	"github.com/inward-lint/inward/services/internal/program"
)

func TestEveryMissingOrWrongSettingIsNamedAtOnce(t *testing.T) {
	t.Setenv("LOG_LEVEL", "loud")
	t.Setenv("EMPTY_KEY", "")
	var own struct {
		Unset string `env:"UNSET_KEY,notEmpty"`
		Empty string `env:"EMPTY_KEY,notEmpty"`
	}
	check.Equal(t, "the error", fmt.Sprint(program.ReadSettings(&own, &program.LogSettings{})), `cannot start with these settings:
  UNSET_KEY is not set
  EMPTY_KEY is not set
  LOG_LEVEL is wrong: slog: level string "loud": unknown name`)
}
