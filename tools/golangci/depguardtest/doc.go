// Package depguardtest compares the real depguard, under the rules that inward generates, with
// inward itself. It is in this module because depguard is under the GPL.
package depguardtest
