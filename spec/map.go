package spec

import (
	"github.com/hashgen-go/hashgen/internal/plan"
)

// A segment bounds the work of one Put. A range reads 64 slots of one at a time.
const (
	maxSegmentBytes = 128 << 10
	maxSegmentSlots = 8192
	minSegmentSlots = 64
)

// mapTable resolves -table map.
func (r *resolver) mapTable() error {
	const ownHash = "is not for -table map, which picks its own hash and size; leave it out, or use -table linear or -table chained"
	if err := r.refuseAny([]string{"family", "t", "chunk", "prime", "w", "l", "refresh"}, ownHash); err != nil {
		return err
	}
	if err := r.storedKey(); err != nil {
		return err
	}
	key := &r.t.Key
	m := &plan.MapTable{
		Generic:   r.int("generic", 0) == 1,
		Boxed:     r.t.Value != nil && r.t.Value.Bytes > plan.MapMaxInline,
		ByAddress: key.Shape.HasArray(),
		Owned:     key.Shape.Kind == plan.String,
		Pieces:    pieces(*key),
	}
	if m.Generic {
		if err := r.refuseAny([]string{"value"}, "and -generic both give the value's type; keep one"); err != nil {
			return err
		}
		r.record("generic", "true")
	}
	if r.int("borrow", 0) == 1 {
		if !m.Owned {
			return r.refuse("borrow", "is for -key string, which a map would otherwise copy; leave it out")
		}
		m.Owned = false
		r.record("borrow", "true")
	}
	m.SegmentSlots = r.segmentSlots(m)

	h, table := &r.t.Hash, &r.t.Table
	h.W, h.L, h.WordBits = 64, 64, 64
	if err := r.derive(table.Kind.Default); err != nil {
		return err
	}
	h.Kernels = nil
	if key.Reduction != nil {
		key.Reduction.Kernels = nil
	}
	table.Map, table.Proven = m, true
	table.Guarantee = mapGuarantee(key.Reduction) + addressCaveat(*key)
	return nil
}

func (r *resolver) segmentSlots(m *plan.MapTable) int {
	entry := int(sizes.Sizeof(r.keyType))
	switch {
	case m.Generic:
		entry += 16 // a guess, as the size must be a constant
	case m.Boxed:
		entry += 8
	case r.t.Value != nil:
		entry += r.t.Value.Bytes
	}
	slots := maxSegmentSlots
	for slots > minSegmentSlots && slots*entry > maxSegmentBytes {
		slots /= 2
	}
	return slots
}

// mapGuarantee states the bounds that docs/proofs.md proves under "The map".
func mapGuarantee(red *plan.Reduction) string {
	const (
		bound = "Proven: for any set of keys, a lookup, insert or deletion hashes or compares a constant number of keys in expectation; for inserts that is amortised. " +
			"In a table of n keys, the bucket of a key holds at most 16 others in expectation, or n/2²⁴ if that is more."
		reduced = " A key is first reduced to 64 bits by a random function, which merges two distinct keys with probability "
		effect  = " That adds n·e to the bound."
	)
	switch {
	case red == nil:
		return bound
	case red.Opaque:
		return bound + " " + reductionBound(red) + effect
	case red.Text:
		return bound + reduced + "e ≤ 2⁻⁵² + L/2⁶⁶, where L is the length in bytes of the longest string or array of bytes." + effect
	}
	return bound + reduced + "e ≤ 2⁻⁵⁸." + effect
}
