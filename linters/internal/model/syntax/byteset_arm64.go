package syntax

func vectorised() bool { return true }

//go:noescape
func lookUpBlock(s *byteSet, block *[blockSize]byte) uint64
