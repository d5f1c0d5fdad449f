#include "textflag.h"

// PRESENT looks up the entry and the bit of 16 bytes. A byte whose entry has its bit becomes its own
// bit in a byte of the result, and any other becomes 0.
#define PRESENT(bytes) \
	VAND   V2.B16, bytes.B16, V8.B16       \
	VTBL   V8.B16, [V0.B16], V8.B16        \
	VUSHR  $4, bytes.B16, bytes.B16        \
	VTBL   bytes.B16, [V1.B16], bytes.B16  \
	VCMTST V8.B16, bytes.B16, bytes.B16    \
	VAND   V3.B16, bytes.B16, bytes.B16

// func lookUpBlock(s *byteSet, block *[blockSize]byte) uint64
TEXT ·lookUpBlock(SB), NOSPLIT, $0-24
	MOVD  s+0(FP), R0
	MOVD  block+8(FP), R1
	MOVD  $0x8040201008040201, R2
	VLD1  (R0), [V0.B16]
	FMOVD R2, F1      // for each high half of a byte, its bit in an entry of the set
	VMOVI $15, V2.B16
	VDUP  R2, V3.D2
	VLD1  (R1), [V4.B16, V5.B16, V6.B16, V7.B16]
	PRESENT(V4)
	PRESENT(V5)
	PRESENT(V6)
	PRESENT(V7)

	// Three rounds of sums join each eight bytes into one.
	VADDP V5.B16, V4.B16, V4.B16
	VADDP V7.B16, V6.B16, V6.B16
	VADDP V6.B16, V4.B16, V4.B16
	VADDP V4.B16, V4.B16, V4.B16
	FMOVD F4, ret+16(FP)
	RET
