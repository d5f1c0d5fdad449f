package syntax

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestByteSetFindsExactlyItsMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	src := make([]byte, 256+blockSize)
	for range 200 {
		members := make([]byte, random.IntN(64))
		for i := range members {
			members[i] = byte(random.IntN(128))
		}
		for i, b := range random.Perm(len(src)) {
			src[i] = byte(b)
		}
		set := newByteSet(string(members))
		for at := range len(src) + 1 {
			var want uint64
			block := src[at:min(at+blockSize, len(src))]
			for i, b := range block {
				if strings.IndexByte(string(members), b) >= 0 {
					want |= 1 << i
				}
			}
			if got := set.in(src, at); got != want {
				t.Fatalf("%q in %q: got %064b, want %064b", members, block, got, want)
			}
			if set.byteByByte(block) != want {
				t.Fatalf("%q in %q: the portable code does not give %064b", members, block, want)
			}
		}
	}
}
