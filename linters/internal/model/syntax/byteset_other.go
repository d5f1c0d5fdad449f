//go:build !amd64 && !arm64

package syntax

func vectorised() bool { return false }

func lookUpBlock(s *byteSet, block *[blockSize]byte) uint64 { return s.byteByByte(block[:]) }
