package plugin

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"time"

	"github.com/inward-lint/inward/linters/internal/check"
)

// digest returns a key for golangci-lint's cache.
//
// It caches by what the compiler reads. Findings also depend on the policy, the baseline, the
// date, and files and function bodies that the build never looks at. A whole check is quicker than
// listing all that, so the key is a digest of the findings: the cache is dropped exactly when the
// answer changes. Where one check cannot speak for every package, no two keys are the same.
func digest(w *check.Workspace, openErr error) string {
	if openErr == nil && !w.Tree.HasInnerPolicy() {
		result, hash := w.Check(nil, time.Now()), sha256.New()
		if json.NewEncoder(hash).Encode(result.Findings) == nil && len(result.Problems) == 0 {
			return hex.EncodeToString(hash.Sum(nil)[:16])
		}
	}
	return rand.Text()
}
