package spec

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"

	"github.com/hashgen-go/hashgen/internal/plan"
)

const unprovenRate = "patterned keys can have many more false positives than were asked for; use -family tabulation with -chunk 8 or more"

var bloom = tableKind{
	name:    "bloom",
	summary: "k independent functions, each with its own bit array",
	usual:   &tabulation,
	class:   plan.Filter,
	proof: func(f *family, h *plan.Hash) (string, bool) {
		const start = "It is sized by the exact rate under truly random functions. For any n keys and arrays of s bits, "
		switch {
		case soundlyTabulated(f, h):
			return start + "the rate is proven to be at most (1.001·n/s)ᵏ, and each array's share of it to tend to a random function's as n grows.", true
		case h.T >= 5:
			return start + fmt.Sprintf("the chance that one array holds a non-member's bit is within (n/s)^%d/%[1]d! of a random function's.", h.T-1), true
		}
		return unprovenRate, false
	},
}

var blockedBloom = tableKind{
	name:    "blocked-bloom",
	summary: "eight bits for each key, all in one cache line",
	usual:   &tabulation,
	class:   plan.Filter,
	probes:  []plan.Kernel{avx2(1), avx512(1)},
	proof: func(f *family, h *plan.Hash) (string, bool) {
		if soundlyTabulated(f, h) || h.T >= 5 {
			return "It is sized by the exact rate under a truly random function. That this family keeps that rate is measured, not proven.", true
		}
		return unprovenRate, false
	},
}

func (r *resolver) filterFlags() error {
	if err := r.refuseAny([]string{"value"}, "is not for filters, which hold no values; leave it out, or use -table map"); err != nil {
		return err
	}
	if w := r.int("w", r.t.Key.Bits); w < r.t.Key.Bits {
		r.record("w", strconv.Itoa(w))
	}
	return r.refuseAny([]string{"l", "refresh"}, "is for dynamic tables, and a filter is sized by its constructor; leave it out")
}

// identity returns the bytes of a dump that say what can load it. Stored dumps
// depend on them, and so on the order of families; docs/formats.md has them.
func (r *resolver) identity(kind *tableKind, f *family) []byte {
	h, layout := &r.t.Hash, fnv.New64a()
	r.t.Key.Shape.Leaves(func(leaf *plan.Shape) {
		letter := map[plan.Kind]byte{plan.Int: 'i', plan.Bool: 'b', plan.Float: 'f', plan.Complex: 'f'}[leaf.Kind]
		if leaf.Text() {
			letter = 't'
		}
		layout.Write([]byte{letter, byte(leaf.Bits)})
	})
	number := byte(1)
	if kind.probes != nil {
		number = 2
	}
	chunk := 0
	if slices.Contains(f.flags, "chunk") {
		chunk = h.Chunk
	}
	fingerprint := layout.Sum(nil)
	slices.Reverse(fingerprint)
	return append([]byte{number, byte(1 + slices.Index(families, f)), byte(h.W), byte(h.L), byte(chunk), byte(h.Prime), byte(h.T), byte(h.T >> 8)}, fingerprint...)
}
