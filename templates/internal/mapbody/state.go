package mapbody

import (
	"fmt"
	"math/bits"
)

// nameState is the content of a Name.
type nameState struct {
	table    *nameTable // nil until there is a key or a capacity
	writing  bool       // a change is under way; this detects data races
	seeded   bool
	rebuilds uint32
	len      int
	changes  uint64 // grows whenever an entry may have moved or gone
	capacity int    // that the table was made with
	seed     uint64 // of the next function, if seeded
}

const (
	nameNilMessage  = "Name: cannot add to a nil table; use new(Name) or NewName"
	nameRaceMessage = "Name: concurrent use while another goroutine changes it; guard it with a lock"

	nameMaxBucketBits = 19 + bits.UintSize/8 // 2³¹ slots, or 2²⁷ on a 32-bit platform
)

// beginWrite flips the flag, so that of two writers at once, one finds it off.
func (m *nameState) beginWrite() { m.writing = !m.writing }

func (m *nameState) endWrite() {
	if !m.writing {
		panic(nameRaceMessage)
	}
	m.writing = false
}

// readTable returns the table to a reader.
func (m *nameState) readTable() *nameTable {
	if m.writing {
		panic(nameRaceMessage)
	}
	return m.table
}

// nameCapacity returns the keys that some buckets take before they double: 13½
// each, and 16 for a lone one.
func nameCapacity(buckets int) int { return 13*buckets + buckets/2 + 3 }

// nameCheckRoom panics unless a table can hold n keys and some more.
func nameCheckRoom(caller string, n, more int) {
	if most := nameCapacity(1 << nameMaxBucketBits); more < 0 || more > most-n {
		panic(fmt.Sprintf("%s: cannot make room for %d keys; the number must be from 0 to %d", caller, more, most-n))
	}
}
