package analyzer

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"time"

	"github.com/inward-lint/inward/linters/internal/check"
)

// Digest returns a key for a driver's cache.
//
// Drivers cache by what the compiler reads. Findings also depend on the policy, the baseline, the
// date, and files and function bodies that the build never looks at. A whole check is quicker than
// listing all that, so the key is a digest of the findings: the cache is dropped exactly when the
// answer changes. Where one check cannot speak for every package, no two keys are the same.
func Digest(w *check.Workspace, openErr error) string {
	if openErr == nil && !w.Tree.HasInnerPolicy() {
		result, digest := w.Check(nil, time.Now()), sha256.New()
		if json.NewEncoder(digest).Encode(result.Findings) == nil && len(result.Problems) == 0 {
			return hex.EncodeToString(digest.Sum(nil)[:16])
		}
	}
	return hex.EncodeToString([]byte(rand.Text()[:16]))
}
