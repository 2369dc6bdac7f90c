package body

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"sync/atomic"
	"unsafe"
)

const nameMaxSlots = 1 << (23 + bits.UintSize/8) // 2³¹, or 2²⁷ on a 32-bit platform

// nameCapacity returns how many keys fit in some slots before the table grows:
// 13½ in each bucket, and 16 if there is only one.
func nameCapacity(slots uintptr) int { return int(slots/nameSlots*27/2 + 3) }

// nameCheckRoom panics unless a table can hold n+more keys.
func nameCheckRoom(caller string, n, more int) {
	if most := nameCapacity(nameMaxSlots); more < 0 || more > most-n {
		panic(fmt.Sprintf("%s: cannot make room for %d keys; the number must be from 0 to %d", caller, more, most-n))
	}
}

// newTable returns a table with a fresh function, for n keys or the capacity.
func (s *nameState[ValueType, SlotType]) newTable(n int) *nameTable[SlotType] {
	t := &nameTable[SlotType]{limit: nameHalfSlots}
	slots := uintptr(nameHalfSlots)
	for t.limit < n || t.limit < s.capacity {
		slots *= 2
		t.limit = nameCapacity(slots)
	}
	if slots <= nameSegmentSlots {
		t.setSizes(slots, 1)
	} else {
		t.setSizes(nameSegmentSlots, int(slots/nameSegmentSlots))
	}
	for i := range t.directory {
		t.directory[i] = nameNewSegment[SlotType](t.slotMask + 1)
	}
	random := rand.Uint64
	if s.seeded {
		random = rand.NewPCG(s.seed, s.seed).Uint64
		s.seed = random()
	}
	t.draw(random)
	t.addRebuilds(0)
	return t
}

// setSizes gives a new table a directory of segments with this many slots each.
func (t *nameTable[SlotType]) setSizes(slots uintptr, segments int) {
	t.slotMask = slots - 1
	t.segmentMask = uintptr(segments-1) * unsafe.Sizeof(t.only)
	t.directory = unsafe.Slice(&t.only, 1)
	if segments > 1 {
		t.directory = make([]nameSegment[SlotType], segments)
	}
}

// addRebuilds adds to t.rebuilds. The atomic add is also a memory barrier: no
// CPU can see a pointer to t that is stored after it without also seeing t's
// sizes.
func (t *nameTable[SlotType]) addRebuilds(n int32) { atomic.AddInt32(&t.rebuilds, n) }

// rebuild moves the keys to new memory, with room for n and a fresh function.
// A range loop may go on reading the old table.
func (s *nameState[ValueType, SlotType]) rebuild(n int) {
	next := nameState[ValueType, SlotType]{table: s.newTable(n)}
	s.table.eachEntry(func(entry *nameEntry[SlotType], _ int) {
		key := nameView(entry.key, s.table.owned, new(nameScratch))
		added := next.add(nameRef(key), next.table.hash(nameRef(key)))
		*next.value(added) = *s.value(entry)
	})
	if old := s.table; old.isHalf() {
		// It may live as long as the state, and must keep nothing alive. A range
		// has saved all its keys before the first turn.
		if nameOwnedKeys {
			old.keepOnlyKeys()
		} else {
			old.eraseAll()
		}
	} else {
		next.table.addRebuilds(old.rebuilds + 1)
	}
	s.table = next.table
	s.changes++
	if nameBoxed[ValueType]() {
		s.boxes = next.boxes
	}
}

// grow takes one step of growth, which moves the keys of one segment.
func (s *nameState[ValueType, SlotType]) grow() {
	t := s.table
	if t.isHalf() {
		s.rebuild(nameSlots)
		return
	}
	s.changes++
	if t.unsplit == 0 {
		if t.slots() == nameMaxSlots {
			s.writing = false // the table stays usable
			nameCheckRoom("Name", s.len, 1)
		}
		t.successor = t.doubled()
		t = t.successor
		s.table = t
	}
	if i := t.unsplit - 1; i >= 0 {
		from, to := &t.directory[i], &t.directory[i+len(t.directory)/2]
		t.unsplit = i
		*to = nameNewSegment[SlotType](nameSegmentSlots)
		from.used, to.used = true, true
		for first := uintptr(0); first < nameSegmentSlots; first += nameSlots {
			t.split(from, first, to, first)
		}
	}
	if t.unsplit > 0 {
		t.limit += (nameSegmentSlots/nameSlots + 1) / 2 // so all are split by about 14 keys a bucket
	} else {
		t.limit = nameCapacity(t.slots())
	}
}

// doubled returns a table that uses one more bit of the hash.
func (t *nameTable[SlotType]) doubled() *nameTable[SlotType] {
	next := &nameTable[SlotType]{nameHash: t.nameHash, nodes: t.nodes, limit: t.limit}
	if nameOwnedKeys {
		next.owned = t.owned
	}
	if slots := t.slotMask + 1; slots < nameSegmentSlots {
		next.setSizes(2*slots, 1)
		next.only = nameNewSegment[SlotType](2 * slots)
		next.only.copyFrom(&t.only, slots)
		for first := uintptr(0); first < slots; first += nameSlots {
			next.split(&next.only, first, &next.only, slots+first)
		}
	} else {
		next.setSizes(slots, 2*len(t.directory))
		next.unsplit = len(t.directory)
		next.directory = append(append(next.directory[:0], t.directory...), t.directory...)
	}
	next.addRebuilds(t.rebuilds + 1)
	return next
}

// split moves keys from one bucket to an empty one, if the last bit of their
// hash that t uses is set. Each bucket is given by its first slot.
func (t *nameTable[SlotType]) split(from *nameSegment[SlotType], first uintptr, to *nameSegment[SlotType], toFirst uintptr) {
	lastBit := uint(bits.TrailingZeros(uint(t.slots()))+3) % 64
	source, target := from.bucket(first), to.bucket(toFirst)
	var moving uint64 // bit 8i stands for slot i, and bit 8i+4 for slot 8+i
	for half := uintptr(0); half < nameSlots; half += nameHalfSlots {
		var set uint64 // of free slots too, which saves a branch
		for i := range uintptr(nameHalfSlots) {
			if nameOpaqueKeys && from.tag(first+half+i) == 0 {
				continue // with the build tag purego, maphash panics on a nil interface
			}
			set |= t.hashOf(from.entry(first+half+i)) >> lastBit & 1 << (8 * i)
		}
		tags := *from.half(first + half) & (set * 0xff)
		*from.half(first + half) ^= tags
		*to.half(toFirst + half) = tags
		moving |= tags & nameTops >> (7 - half/2)
	}
	for ; moving != 0; moving &= moving - 1 {
		bit := uintptr(bits.TrailingZeros64(moving))
		i := bit&4*2 + bit/8
		*to.entry(toFirst + i) = *from.entry(first + i)
		*from.entry(first + i) = nameEntry[SlotType]{}
		target.strays |= source.strays & (1 << (i % nameSlots))
	}
	if source.spilled == 0 {
		return
	}
	source.strays &^= target.strays
	old := *source
	source.chain = 0
	number := old.chain
	for node := range t.chain(&old) {
		bucket := source
		if t.hashOf(&node.entry)>>lastBit&1 != 0 {
			bucket = target
		}
		next := node.next
		node.next = bucket.chain
		bucket.chain = number
		number = next
	}
	t.settle(from, first)
	t.settle(to, toFirst)
}
