//go:build owned

package body

import "math/bits"

// A nameFold is a random function from two words to one.
type nameFold struct{ a, b uint64 }

// word multiplies the two, and reduces the product by the prime 2⁶⁴ + 13.
func (f *nameFold) word(x, y uint64) uint64 {
	upper, lower := bits.Mul64(x+f.a, y+f.b)
	return lower - 13*upper
}
