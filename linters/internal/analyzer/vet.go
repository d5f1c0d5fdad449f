package analyzer

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/inward-lint/inward/linters/internal/check"
)

// CalledByVet says whether a command's arguments are those of the go vet protocol.
func CalledByVet(args []string) bool {
	return slices.Equal(args, []string{"-V=full"}) || slices.Equal(args, []string{"-flags"}) ||
		len(args) > 0 && strings.HasSuffix(args[len(args)-1], "vet.cfg")
}

// ServeVet answers go vet, and returns only after answering -V=full.
func ServeVet(args []string) error {
	if args[0] != "-V=full" {
		unitchecker.Main(New(check.Open))
	}
	// The go command keys its cache on this answer, which by default is a digest of the program alone.
	program, err := executableDigest()
	if err != nil {
		return err
	}
	_, err = fmt.Printf("inward version devel buildID=%x%s\n", program, Digest(check.Open(".")))
	return err
}

func executableDigest() ([]byte, error) {
	name, err := os.Executable()
	if err != nil {
		return nil, err
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	digest := sha256.New()
	_, err = io.Copy(digest, f)
	return digest.Sum(nil), err
}
