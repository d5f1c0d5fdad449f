#include "textflag.h"

// For each high half of a byte, its bit in an entry of the set. After that, a mask for half a byte.
DATA tables<>+0(SB)/8, $0x8040201008040201
DATA tables<>+8(SB)/8, $0
DATA tables<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL tables<>(SB), RODATA|NOPTR, $24

// ABSENT looks up the entry and the bit of 32 bytes, and gives a 1 for each byte whose entry lacks its bit.
#define ABSENT(bytes, result) \
	VMOVDQU   bytes, Y4  \
	VPSHUFB   Y4, Y0, Y5 \
	VPSRLW    $4, Y4, Y4 \
	VPAND     Y2, Y4, Y4 \
	VPSHUFB   Y4, Y1, Y4 \
	VPAND     Y4, Y5, Y5 \
	VPCMPEQB  Y3, Y5, Y5 \
	VPMOVMSKB Y5, result

// func lookUpBlock(s *byteSet, block *[blockSize]byte) uint64
TEXT ·lookUpBlock(SB), NOSPLIT, $0-24
	MOVQ           s+0(FP), AX
	MOVQ           block+8(FP), SI
	VBROADCASTI128 (AX), Y0
	VBROADCASTI128 tables<>+0(SB), Y1
	VPBROADCASTQ   tables<>+16(SB), Y2
	VPXOR          Y3, Y3, Y3
	ABSENT(0(SI), AX)
	ABSENT(32(SI), BX)
	VZEROUPPER
	SHLQ           $32, BX
	ORQ            BX, AX
	NOTQ           AX
	MOVQ           AX, ret+16(FP)
	RET
