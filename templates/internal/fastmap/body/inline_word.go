//go:build ignore

package body

// nameInlineWord is nameInline for a function with a result.
func nameInlineWord(f func() uint64) uint64 { return f() }
