package syntax

import "golang.org/x/sys/cpu"

func vectorised() bool { return cpu.X86.HasAVX2 }

//go:noescape
func lookUpBlock(s *byteSet, block *[blockSize]byte) uint64
