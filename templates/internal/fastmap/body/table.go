package body

import (
	"iter"
	"math/bits"
	"unsafe"
)

// A nameTable is a hash function and its buckets.
type nameTable[SlotType any] struct {
	nameHash
	slotMask    uintptr                 // the slots of a segment, less 1
	segmentMask uintptr                 // the offset in bytes of the last element of the directory
	directory   []nameSegment[SlotType] // just only, if there is one segment
	only        nameSegment[SlotType]
	nodes       nameShelf[nameNode[SlotType]]
	owned       *nameText // the text of long keys; nil before the first

	limit     int                  // with this many keys, the table grows before it adds another
	unsplit   int                  // this many segments at the start of the directory are listed again in its second half
	successor *nameTable[SlotType] // the table that this one grew into
	rebuilds  int32
}

// A nameNode is an entry in a chain.
type nameNode[SlotType any] struct {
	next  uint32 // the number of a node, or 0
	hash  uint8  // the low bits, which give the tag and the home within the bucket
	entry nameEntry[SlotType]
}

// locate returns the segment of a hash, and its home there.
func (t *nameTable[SlotType]) locate(hash uint64) (*nameSegment[SlotType], uintptr) {
	offset := uintptr(hash/(16*nameSegmentSlots/uint64(unsafe.Sizeof(t.only)))) & t.segmentMask
	segment := unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.directory)), offset)
	return (*nameSegment[SlotType])(segment), uintptr(hash>>4) & t.slotMask
}

// isHalf reports whether t is only half a bucket.
func (t *nameTable[SlotType]) isHalf() bool { return t.slotMask < nameHalfSlots }

// slots returns the number of slots, once every segment is split.
func (t *nameTable[SlotType]) slots() uintptr { return uintptr(len(t.directory)) * (t.slotMask + 1) }

// isRepeat reports whether an element of the directory lists a segment again.
func (t *nameTable[SlotType]) isRepeat(i int) bool {
	return uint(i-len(t.directory)/2) < uint(t.unsplit)
}

// chain ranges over the nodes of a bucket's chain. The loop may relink the node
// that it is given.
func (t *nameTable[SlotType]) chain(bucket *nameBucket) iter.Seq[*nameNode[SlotType]] {
	return func(yield func(*nameNode[SlotType]) bool) {
		for number, most := bucket.chain, t.nodes.len; number != 0; most-- {
			if most <= 0 { // a data race has made a cycle
				panic(nameRaceMessage)
			}
			node := t.nodes.at(number)
			number = node.next
			if !yield(node) {
				return
			}
		}
	}
}

// eachEntry visits the entries, with the number of buckets and nodes that a
// lookup reads to reach each.
func (t *nameTable[SlotType]) eachEntry(visit func(entry *nameEntry[SlotType], probes int)) {
	for i := range t.directory {
		segment := &t.directory[i]
		for half := uintptr(0); half <= t.slotMask && !t.isRepeat(i); half += nameHalfSlots {
			for used := *segment.half(half) & nameTops; used != 0; used &= used - 1 {
				visit(segment.matched(half, used), 1)
			}
			if half%nameSlots == 0 {
				probes := 1
				for node := range t.chain(segment.bucket(half)) {
					probes++
					visit(&node.entry, probes)
				}
			}
		}
	}
}

// search returns the entry of key, or nil. It reads the whole bucket.
func (t *nameTable[SlotType]) search(key KeyArg, hash uint64) *nameEntry[SlotType] {
	segment, home := t.locate(hash)
	first := home &^ (nameSlots - 1)

	// Bit 8i+3 stands for slot i, and bit 8i+7 for slot 8+i.
	matches := nameMatch(*segment.half(first), hash)>>4 | nameMatch(*segment.half(first + 8), hash)
	for ; matches != 0; matches &= matches - 1 {
		bit := uintptr(bits.TrailingZeros64(matches))
		if entry := segment.entry(first + bit&4*2 + bit/8); t.holds(entry, key, hash) {
			return entry
		}
	}
	for node := range t.chain(segment.bucket(home)) {
		if node.hash == uint8(hash) && t.holds(&node.entry, key, hash) {
			return &node.entry
		}
	}
	return nil
}

// place returns a zero entry for a new key, given the low bits of its hash.
func (t *nameTable[SlotType]) place(segment *nameSegment[SlotType], home uintptr, hash uint8) (entry *nameEntry[SlotType]) {
	nameInlineFind(func() {
		segment.used = true
		slot, ok := segment.freeNear(home)
		if !ok {
			bucket := segment.bucket(home)
			bucket.spilled |= 1 << (home % nameSlots)
			slot, ok = segment.freeNear((home ^ 8) & t.slotMask)
			if !ok {
				number := t.nodes.take()
				node := t.nodes.at(number)
				node.next, node.hash = bucket.chain, hash
				bucket.chain, entry = number, &node.entry
				return
			}
			bucket.strays |= 1 << (slot % nameSlots)
		}
		segment.toggleTag(slot, nameTag(uint64(hash)))
		entry = segment.entry(slot)
	})
	return entry
}

// erase removes an entry.
func (t *nameTable[SlotType]) erase(entry *nameEntry[SlotType], hash uint64) {
	segment, home := t.locate(hash)
	bucket, first := segment.bucket(home), home&^(nameSlots-1)
	offset := uintptr(unsafe.Pointer(entry)) - uintptr(unsafe.Pointer(segment.entry(first)))
	if i := offset / unsafe.Sizeof(*entry); i <= t.slotMask%nameSlots {
		segment.toggleTag(first+i, nameTag(hash))
		*entry = nameEntry[SlotType]{}
		if bucket.chain|uint32(bucket.strays)&(1<<i) == 0 {
			return
		}
		bucket.strays &^= 1 << i
		t.settle(segment, first)
		return
	}
	link := &bucket.chain
	for node := range t.chain(bucket) {
		if &node.entry == entry {
			t.unlink(link)
			t.settle(segment, first)
			return
		}
		link = &node.next
	}
}

// unlink removes from its chain the node whose number is at link.
func (t *nameTable[SlotType]) unlink(link *uint32) {
	number := *link
	*link = t.nodes.at(number).next
	t.nodes.release(number)
}

// settle moves the keys of a bucket as near to their homes as there is room,
// and records which are still outside their half.
func (t *nameTable[SlotType]) settle(segment *nameSegment[SlotType], first uintptr) {
	bucket := segment.bucket(first)
	bucket.spilled = 0
	for strays := bucket.strays; strays != 0; strays &= strays - 1 {
		from := first + uintptr(bits.TrailingZeros16(strays))
		tag := segment.tag(from)
		home := (from&^7 ^ 8 + uintptr(tag>>4%8)) & t.slotMask
		to, ok := segment.freeNear(home)
		if !ok {
			bucket.spilled |= 1 << (home % nameSlots)
			continue
		}
		bucket.strays &^= 1 << (from % nameSlots)
		segment.toggleTag(from, tag)
		segment.toggleTag(to, tag)
		*segment.entry(to) = *segment.entry(from)
		*segment.entry(from) = nameEntry[SlotType]{}
	}
	for node := range t.chain(bucket) {
		home := (first + uintptr(node.hash>>4)) & t.slotMask
		if *segment.half(first)&*segment.half(first + 8)&nameTops == nameTops {
			bucket.spilled |= 1 << (home % nameSlots)
			continue
		}
		*t.place(segment, home, node.hash) = node.entry
		t.unlink(&bucket.chain)
	}
}

// eraseAll removes every entry. It does not read the segments that have had no
// key since the last time.
func (t *nameTable[SlotType]) eraseAll() {
	t.nodes.releaseAll()
	for i := range t.directory {
		segment := &t.directory[i]
		for slot := uintptr(0); segment.used && slot <= t.slotMask; slot += nameHalfSlots {
			if *segment.half(slot) != 0 {
				*segment.half(slot) = 0
				*segment.bucket(slot) = nameBucket{}
				*(*[nameHalfSlots]nameEntry[SlotType])(unsafe.Pointer(segment.entry(slot))) = [nameHalfSlots]nameEntry[SlotType]{}
			}
		}
		segment.used = false
	}
}

// clone returns a table with the same function and a copy of the memory.
func (t *nameTable[SlotType]) clone() *nameTable[SlotType] {
	c := &nameTable[SlotType]{nameHash: t.nameHash, nodes: t.nodes.clone(), limit: t.limit, unsplit: t.unsplit}
	c.setSizes(t.slotMask+1, len(t.directory))
	for i := range c.directory {
		if c.isRepeat(i) {
			c.directory[i] = c.directory[i-len(c.directory)/2]
			continue
		}
		c.directory[i] = nameNewSegment[SlotType](c.slotMask + 1)
		c.directory[i].copyFrom(&t.directory[i], c.slotMask+1)
	}
	if nameOwnedKeys && t.owned != nil {
		c.owned = t.owned.clone()
	}
	c.addRebuilds(0)
	return c
}
