package body

import (
	"math/bits"
	"unsafe"
)

// A nameHash is a hash function. It consists of random 64-bit numbers.
type nameHash struct {
	a, b, c uint64
	reducer nameReducer
}

func (h *nameHash) draw(random func() uint64) {
	numbers := unsafe.Slice(&h.a, unsafe.Sizeof(*h)/8)
	for i := range numbers {
		numbers[i] = random()
	}
	if nameOpaqueKeys {
		h.reducer.draw()
	}
}

// mix returns the hash of a word. For any two words, the top 32 bits of the sum
// are independent and evenly spread. Reversing its bytes makes them the low bits.
func (h *nameHash) mix(word uint64) uint64 {
	sum := (word+h.a)*(bits.ReverseBytes64(word)+h.b) + h.c
	return nameReplaceable(bits.ReverseBytes64(sum), h.a, word)
}
