package body

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"unsafe"
)

// A nameCursor is the state of a range loop.
//
// It divides the slots that the table had when the loop began into runs of a
// block. It saves the keys of one run at a time, with their chains and all that
// has been split from them since, so it meets a key at most once. A saved key is
// looked up again if the map has changed in between.
//
// A cache that evicts the first keys of a range empties some buckets and lets
// the rest grow. So a table with long chains is read in 16 passes, each for the
// keys with some of the tags, which spreads the first keys over more buckets.
type nameCursor[ValueType, SlotType any] struct {
	state    *nameState[ValueType, SlotType]
	table    *nameTable[SlotType] // that of state, or its old one if it has since been rebuilt
	began    uint64               // state.changes when the loop began
	changes  uint64               // and when the keys were saved
	slotBits int                  // the table had 1 << slotBits slots, or less than a block
	position uint64               // the low bits are a slot of the next run, and the others the pass
	left     int                  // runs
	passMask uint8                // the bits of a tag that decide its pass
	owned    *nameText            // that of the saved keys
	copies   nameCopies
}

const nameSavedItems = nameBlock + 24 // a run nearly always has no more keys

// A nameItem is a saved key, and where its value is.
type nameItem struct {
	key   StoredKey
	value unsafe.Pointer
}

// first begins a range loop over m, which may be nil. It is otherwise like next.
func (c *nameCursor[ValueType, SlotType]) first(m *Name[ValueType], buffer []nameItem) []nameItem {
	if m.Len() == 0 {
		return nil
	}
	s := nameAs[nameState[ValueType, SlotType]](m.state)
	t := s.table
	c.state, c.table, c.began = s, t, s.changes
	c.slotBits = bits.Len(uint(t.slots()-1) | (nameBlock - 1))
	if t.unsplit > 0 {
		c.slotBits--
	}
	c.left = 1 << c.slotBits / nameBlock
	if int(t.nodes.len) > s.len/16+32 {
		c.left *= 16
		c.passMask = 15
	}

	// Try a few random slots to find one in use. A run then comes first in
	// proportion to its keys, and so each key about equally often.
	random := rand.NewPCG(s.seed, s.changes)
	if !s.seeded {
		random.Seed(rand.Uint64(), 0)
	}
	for range 8 {
		c.position = random.Uint64()
		if segment, slot := t.locate(c.position << 4); c.left == 1 || segment.tag(slot) != 0 {
			break
		}
	}
	items := c.next(buffer)
	if len(items) > 0 {
		i := random.Uint64() >> 32 * uint64(len(items)) >> 32
		items[0], items[i] = items[i], items[0]
	}
	return items
}

// next returns more keys, in buffer if they fit, or none if the range is over.
func (c *nameCursor[ValueType, SlotType]) next(buffer []nameItem) []nameItem {
	if nameRecast[ValueType]() && !nameIsBoxNumber[SlotType]() {
		return nameAs[nameCursor[ValueType, uint32]](c).next(buffer)
	}
	s := c.state
	s.checkNoWrite()
	for c.table.successor != nil {
		c.table = c.table.successor
	}
	t, items, step := c.table, buffer[:0], uint64(1)<<c.slotBits
	for ; len(items) == 0 && c.left > 0 && s.clearedAt <= c.began; c.left-- {
		pass := uint8(c.position>>c.slotBits) & c.passMask
		for start := c.position & (step - nameBlock); start < uint64(t.slots()); start += step {
			items = t.appendRun(items, uintptr(start), 0x80|c.passMask, 0x80|pass)
		}
		c.position += nameBlock
	}
	if nameOwnedKeys {
		c.owned = t.owned
	}
	c.changes = s.changes
	if t != s.table {
		c.changes-- // so that every key is looked up again
	}
	if nameBoxed[ValueType]() && t == s.table {
		for i := range items {
			items[i].value = unsafe.Pointer(s.value((*nameEntry[SlotType])(items[i].value)))
		}
	}
	return items
}

// appendRun appends those keys of a block of slots, and of their chains, whose
// tags have the wanted bits.
func (t *nameTable[SlotType]) appendRun(items []nameItem, start uintptr, mask, want uint8) []nameItem {
	if t.isRepeat(int(start / nameSegmentSlots)) {
		return items
	}
	segment, first := t.locate(uint64(start) << 4)
	var wanted uint64 // a bit for each slot
	for i := uintptr(0); i <= t.slotMask%nameBlock; i += nameHalfSlots {
		differences := *segment.half(first + i)&(uint64(mask)*nameOnes) ^ uint64(want)*nameOnes
		tops := ^(differences&^nameTops + ^uint64(nameTops) | differences) & nameTops
		wanted |= tops * 0x0002040810204081 >> 56 << (i % 64) // the product gathers the top bits
	}
	n := len(items)
	count := bits.OnesCount64(wanted)
	items = slices.Grow(items, count)[:n+count]
	for added := items[n:]; len(added) > 0; added = added[1:] {
		entry := segment.entry(first + uintptr(bits.TrailingZeros64(wanted)))
		added[0].key = entry.key
		added[0].value = unsafe.Pointer(entry)
		wanted &= wanted - 1
	}
	for i := uintptr(0); i <= t.slotMask%nameBlock; i += nameSlots {
		for node := range t.chain(segment.bucket(first + i)) {
			if (node.hash|0x80)&mask == want {
				items = append(items, nameItem{node.entry.key, unsafe.Pointer(&node.entry)})
			}
		}
	}
	return items
}

// has reports whether the map still has a saved key, and makes sure of where
// its value is.
func (c *nameCursor[ValueType, SlotType]) has(item *nameItem) bool {
	return c.state.changes == c.changes || c.findAgain(item)
}

func (c *nameCursor[ValueType, SlotType]) findAgain(item *nameItem) bool {
	if nameRecast[ValueType]() && !nameIsBoxNumber[SlotType]() {
		return nameAs[nameCursor[ValueType, uint32]](c).findAgain(item)
	}
	s := c.state
	s.checkNoWrite()
	if s.clearedAt > c.began {
		return false
	}
	if nameOwnedKeys && !c.table.hasText(item.key) {
		return false
	}
	key := nameView(item.key, c.owned, new(nameScratch))
	entry, _ := s.table.find(nameRef(key))
	item.value = unsafe.Pointer(s.value(entry))
	return entry != nil
}
