package browser_test

import (
	"testing"

	"github.com/inward-lint/inward/tools/browser/internal/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }
