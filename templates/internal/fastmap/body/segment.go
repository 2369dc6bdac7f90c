package body

import (
	"math/bits"
	"unsafe"
)

const (
	nameSlots     = 16 // in a bucket
	nameHalfSlots = 8

	nameOnes = 0x0101010101010101 // the lowest bit of each tag of a half
	nameTops = 0x8080808080808080 // the highest, which is set if the slot is in use
)

type nameEntry[SlotType any] struct {
	value SlotType // first, so that an empty one takes no space
	key   StoredKey
}

// firstByte loads a byte of the key, which brings the entry into the cache.
func (e *nameEntry[SlotType]) firstByte() uint8 { return *(*uint8)(unsafe.Pointer(&e.key)) }

// A nameSegment points to the starts of three arrays.
type nameSegment[SlotType any] struct {
	tags    *uint64              // one for each half
	entries *nameEntry[SlotType] // one for each slot
	buckets *nameBucket
	used    bool // a key may have been added since the last Clear
}

// A nameBucket records the keys of a bucket that are not in their home half.
type nameBucket struct {
	spilled uint16 // bit i is set if such a key has its home at slot i
	strays  uint16 // bit i is set if slot i holds a stray
	chain   uint32 // the number of the first node, or 0
}

func nameNewSegment[SlotType any](slots uintptr) nameSegment[SlotType] {
	buckets := (slots + nameSlots - 1) / nameSlots
	words := make([]uint64, 3*buckets)
	return nameSegment[SlotType]{
		tags:    &words[0],
		entries: &make([]nameEntry[SlotType], slots)[0],
		buckets: (*nameBucket)(unsafe.Pointer(&words[2*buckets])),
	}
}

// copyFrom copies the first buckets of another segment into s.
func (s *nameSegment[SlotType]) copyFrom(from *nameSegment[SlotType], slots uintptr) {
	nameCopy(s.tags, from.tags, slots/nameHalfSlots)
	nameCopy(s.entries, from.entries, slots)
	nameCopy(s.buckets, from.buckets, (slots+nameSlots-1)/nameSlots)
	s.used = true
}

// nameCopy copies the first n elements of an array.
func nameCopy[Item any](to, from *Item, n uintptr) {
	_ = append(unsafe.Slice(to, n)[:0], unsafe.Slice(from, n)...)
}

// half returns the tags of a slot's half. That of its first slot is the lowest byte.
func (s *nameSegment[SlotType]) half(slot uintptr) *uint64 {
	return (*uint64)(unsafe.Add(unsafe.Pointer(s.tags), slot&^7))
}

func (s *nameSegment[SlotType]) entry(slot uintptr) *nameEntry[SlotType] {
	return (*nameEntry[SlotType])(unsafe.Add(unsafe.Pointer(s.entries), slot*unsafe.Sizeof(*s.entries)))
}

func (s *nameSegment[SlotType]) bucket(slot uintptr) *nameBucket {
	return (*nameBucket)(unsafe.Add(unsafe.Pointer(s.buckets), slot/nameSlots*unsafe.Sizeof(*s.buckets)))
}

func (s *nameSegment[SlotType]) tag(slot uintptr) uint8 {
	return uint8(*s.half(slot) >> (slot % 8 * 8))
}

// toggleTag changes the tag of a slot from 0 to tag, or back.
func (s *nameSegment[SlotType]) toggleTag(slot uintptr, tag uint8) {
	*s.half(slot) ^= uint64(tag) << (slot % 8 * 8)
}

func nameTag(hash uint64) uint8 { return uint8(hash) | 0x80 }

// nameMatch sets the top bit of each byte of half that is the tag of hash. It
// may also set those of other slots that are in use.
func nameMatch(half, hash uint64) uint64 {
	differences := half ^ hash%0x80*nameOnes // 0x80 where a tag matches
	return (nameOnes - 1 - differences) & differences & nameTops
}

// nameFirst returns the number of the first byte whose top bit is set.
func nameFirst(set uint64) uintptr { return uintptr(bits.TrailingZeros64(set)) / 8 }

// matched returns the entry of the first match in the half of a slot.
func (s *nameSegment[SlotType]) matched(slot uintptr, matches uint64) *nameEntry[SlotType] {
	return s.entry(slot&^7 + nameFirst(matches))
}

// preload brings the entry at home into the cache. It is called once a tag has
// matched, but the CPU predicts that branch and so runs it while the tags are
// still loading. The result keeps the compiler from dropping the load. It is
// almost always true, and false only costs a search.
func (s *nameSegment[SlotType]) preload(home uintptr, hash uint64) bool {
	return uint64(s.entry(home).firstByte()) != hash
}

// spilled reports whether some key with this home is outside its half.
func (s *nameSegment[SlotType]) spilled(home uintptr) bool {
	return uint32(s.bucket(home).spilled)>>(home%nameSlots)&1 != 0
}

// freeNear returns the first free slot of a half, from a given one on and round
// the end.
func (s *nameSegment[SlotType]) freeNear(start uintptr) (slot uintptr, ok bool) {
	free := bits.RotateLeft64(^*s.half(start)&nameTops, -8*int(start))
	return start&^7 + (start+nameFirst(free))%8, free != 0
}
