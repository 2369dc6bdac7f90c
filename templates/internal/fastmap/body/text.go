//go:build owned

package body

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

const nameMaxPacked = 15 // bytes of a string that fit in two words with its length

// A nameTextHash is a random function from strings to words.
type nameTextHash struct {
	fold      nameFold
	offsets   [6]uint64
	length    uint64
	chunkFold nameFold
	point     uint64
}

func nameLoad8(p unsafe.Pointer, i uint) uint64 { return uint64(*(*uint8)(unsafe.Add(p, i))) }

func nameLoad32(p unsafe.Pointer, i uint) uint64 {
	return uint64(binary.LittleEndian.Uint32((*[4]byte)(unsafe.Add(p, i))[:]))
}

func nameLoad64(p unsafe.Pointer, i uint) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(p, i))[:])
}

// namePack returns two words that hold all of a short string. The low byte of
// hi is its length, in place of a byte that another of the loads also reads.
func namePack(s string) (lo, hi uint64) {
	nameInlinePack(func() {
		p, n := unsafe.Pointer(unsafe.StringData(s)), uint(len(s))
		if n >= 4 {
			step := n / 8 * 4
			lo = nameLoad32(p, 0) | nameLoad32(p, step)<<32
			hi = nameLoad32(p, n-4-step)&^0xff | uint64(n) | nameLoad32(p, n-4)<<32
		} else if n > 0 {
			lo = nameLoad8(p, 0) | nameLoad8(p, n/2)<<8 | nameLoad8(p, n-1)<<16
			hi = uint64(n)
		}
	})
	return lo, hi
}

func nameInlinePack(f func()) { f() }
func nameInlineText(f func()) { f() }

func (h *nameTextHash) word(s string) (word uint64) {
	nameInlineText(func() {
		if len(s) <= nameMaxPacked {
			word = h.fold.word(namePack(s))
		} else {
			word = h.longWord(unsafe.Pointer(unsafe.StringData(s)), uint(len(s)))
		}
	})
	return word
}

// shorten hashes 16 to 64 bytes to two words. The loads overlap as needed.
func (h *nameTextHash) shorten(p unsafe.Pointer, n uint) (lo, hi uint64) {
	nameInlinePack(func() {
		hi, lo = bits.Mul64(nameLoad64(p, 0)+h.offsets[0], nameLoad64(p, 8)+h.offsets[1])
		hi += nameLoad64(p, n-16) + uint64(n)*h.length
		lo += nameLoad64(p, n-8)
		if n > 32 {
			upper, lower := bits.Mul64(nameLoad64(p, 16)+h.offsets[2], nameLoad64(p, 24)+h.offsets[3])
			hi, lo = hi+upper, lo+lower
			upper, lower = bits.Mul64(nameLoad64(p, n-32)+h.offsets[4], nameLoad64(p, n-24)+h.offsets[5])
			hi, lo = hi+upper, lo+lower
		}
	})
	return lo, hi
}

// longWord is word for 16 bytes or more. Beyond 64, it hashes each chunk of 64 to
// 60 bits, and evaluates the polynomial with those coefficients modulo a prime.
func (h *nameTextHash) longWord(p unsafe.Pointer, n uint) uint64 {
	if n <= 64 {
		return h.fold.word(h.shorten(p, n))
	}
	const prime = 1<<61 - 1
	sum := uint64(0)
	for i := uint(0); i < n; i += 64 {
		start := i
		if start > n-64 {
			start = n - 64
		}
		chunk := h.chunkFold.word(h.shorten(unsafe.Add(p, start), 64)) >> 4
		upper, lower := bits.Mul64(sum, h.point>>4)
		sum = (upper<<3 | lower>>61) + lower&prime + chunk // below 2⁶³, and not fully reduced
	}
	return h.fold.word(sum, uint64(n)<<8|0xff)
}
