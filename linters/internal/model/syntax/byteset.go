package syntax

import "math/bits"

// blockSize is the number of bytes that a scanner tests at once.
const blockSize = 64

// byteSet is a set of ASCII bytes. Byte b is bit b/16 of entry b%16, which is the form that a vector
// instruction can look up.
type byteSet [16]byte

func newByteSet(members string) *byteSet {
	s := &byteSet{}
	for i := range len(members) {
		s.add(members[i])
	}
	return s
}

func (s *byteSet) add(b byte) {
	s[b%16] |= 1 << (b / 16)
}

func (s *byteSet) addAll(other *byteSet) {
	for i, entry := range other {
		s[i] |= entry
	}
}

// in returns a bit for each member in the block that starts at an offset, the first byte in the lowest bit.
func (s *byteSet) in(src []byte, at int) uint64 {
	if vectorised() && len(src)-at >= blockSize {
		return lookUpBlock(s, (*[blockSize]byte)(src[at:]))
	}
	return s.byteByByte(src[at:min(at+blockSize, len(src))])
}

func (s *byteSet) byteByByte(block []byte) (found uint64) {
	for i, b := range block {
		found |= uint64(s[b%16]) >> (b / 16) & 1 << (i % blockSize)
	}
	return found
}

// next returns the offset of the first member at or after an offset, or else the length of src.
func (s *byteSet) next(src []byte, at int) int {
	for ; at < len(src); at += blockSize {
		if found := s.in(src, at); found != 0 {
			return at + bits.TrailingZeros64(found)
		}
	}
	return len(src)
}
