package mapbody

import (
	"encoding/binary"
	"math/bits"
	"runtime"
	"unsafe"
)

// A nameTable is a hash function and the buckets that it fills.
type nameTable struct {
	nameLayout
	boxed        bool  // entries point to their values
	groupBits    uint8 // of a hash, that pick a bucket within a segment
	segmentBits  uint8 // that then pick the segment
	ownsReducer  bool
	limit        int32 // a new key first makes the table grow if it has this many
	directory    []nameSegment
	width        uintptr // buckets in a segment: 1 << groupBits
	multiplier   uint64  // odd and random: the choice of function
	segmentMask  uint32
	segmentShift uint8
	nodes        int          // ever allocated, so no chain is longer
	reducer      *nameReducer // takes a key to 64 bits

	unsplit    int            // segments that the directory lists twice, at its start
	spareNode  *nameLink      // the first of a list
	spareBox   unsafe.Pointer // likewise
	spareBoxes int
	successor  *nameTable // the table that this one grew into
	capacity   int32      // that the Name was made with
	rebuilds   int32
}

// A nameSegment points to three arrays, with an element for each bucket.
type nameSegment struct {
	groups  *nameGroup
	entries unsafe.Pointer // nameSlots for each bucket
	chains  **nameLink
	_       uintptr // makes the size a power of two
}

// A nameGroup is what a lookup reads of a bucket before it reads any entry.
type nameGroup struct {
	tags    [nameSlots]uint8
	chained uint16 // bit hash%16 is set for every key in the chain
}

// A nameLink is the start of a node of a chain. The entry follows it.
type nameLink struct{ next *nameLink }

const (
	nameSlots    = 16
	nameLinkSize = 8
)

// scramble returns the hash of the 64 bits that stand for a key. Only the last
// step is random. The others lose nothing, and break up patterns such as 1, 2,
// 3, … on which a few multipliers would do badly.
func (t *nameTable) scramble(word uint64) uint64 {
	return bits.ReverseBytes64((word^word>>32)*0x9e3779b97f4a7c15) * t.multiplier
}

func (t *nameTable) hash(key KeyArg) uint64 { return t.scramble(t.word(key)) }

// locate returns the segment of a hash, and the number of its bucket there.
func (t *nameTable) locate(hash uint64) (*nameSegment, uintptr) {
	offset := uint32(hash>>(t.segmentShift&63)) & t.segmentMask
	return (*nameSegment)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.directory)), offset)), uintptr(hash >> 32 * uint64(t.width) >> 32)
}

// setBits sets the fields that say which bits of a hash pick what.
func (t *nameTable) setBits(groupBits, segmentBits uint8) {
	const size = uint32(unsafe.Sizeof(nameSegment{}))
	t.groupBits, t.segmentBits, t.width = groupBits, segmentBits, 1<<groupBits
	t.segmentShift, t.segmentMask = 64-groupBits-segmentBits-uint8(bits.TrailingZeros32(size)), (1<<segmentBits-1)*size
}

func (s *nameSegment) group(bucket uintptr) *nameGroup {
	return (*nameGroup)(unsafe.Add(unsafe.Pointer(s.groups), bucket*unsafe.Sizeof(*s.groups)))
}

func (s *nameSegment) chain(bucket uintptr) **nameLink {
	return (**nameLink)(unsafe.Add(unsafe.Pointer(s.chains), bucket*unsafe.Sizeof(*s.chains)))
}

func (t *nameTable) entry(s *nameSegment, bucket, slot uintptr) unsafe.Pointer {
	return t.at(s.entries, bucket*nameSlots+slot)
}

// preload starts to load the entries of a bucket in a large table. Called once a
// tag has matched, it still runs before the tags arrive, as the CPU guesses that one will.
func (t *nameTable) preload(entries unsafe.Pointer) {
	if t.segmentMask != 0 {
		key, size := unsafe.Pointer(t.key(entries)), nameEntrySize(&t.nameLayout)
		runtime.KeepAlive(*(*uint8)(unsafe.Add(key, size)) ^ *(*uint8)(unsafe.Add(key, 6*size)))
	}
}

func (l *nameLink) entry() unsafe.Pointer { return unsafe.Add(unsafe.Pointer(l), nameLinkSize) }

// checkSteps ends the walk along a chain that a data race has made endless.
func (t *nameTable) checkSteps(steps int) {
	if steps > t.nodes {
		panic(nameRaceMessage)
	}
}

func (t *nameTable) eachBucket(visit func(s *nameSegment, bucket uintptr)) {
	for i := range t.directory {
		if i%2 == 0 || i/2 >= t.unsplit {
			for bucket := range t.width {
				visit(&t.directory[i], bucket)
			}
		}
	}
}

// nameTag returns the tag of a hash. It is never 0, which marks a free slot,
// nor 1, which match could take for 0.
func nameTag(hash uint64) uint8 {
	tag := hash & 0xff
	if tag < 2 {
		tag = 2
	}
	return uint8(tag)
}

// A nameSlotSet has bit 8i+3 set for slot i, and bit 8i+7 for slot 8+i.
type nameSlotSet uint64

// first returns one of the slots: the one that s &= s-1 removes.
func (s nameSlotSet) first() uintptr { return uintptr(nameSlotOfBit[bits.TrailingZeros64(uint64(s))]) }

var nameSlotOfBit = [65]uint8{11: 1, 19: 2, 27: 3, 35: 4, 43: 5, 51: 6, 59: 7, 7: 8, 15: 9, 23: 10, 31: 11, 39: 12, 47: 13, 55: 14, 63: 15}

// nameZeroBytes sets the top bit of each byte of x that is 0. It may also set
// that of a byte that is 1.
func nameZeroBytes(x uint64) nameSlotSet {
	return nameSlotSet((x - 0x0101010101010101) &^ x & 0x8080808080808080)
}

// match returns the slots with a tag, and perhaps other slots that are in use.
func (g *nameGroup) match(tag uint8) nameSlotSet {
	tags := uint64(tag) * 0x0101010101010101
	return nameZeroBytes(binary.LittleEndian.Uint64(g.tags[:])^tags)>>4 | nameZeroBytes(binary.LittleEndian.Uint64(g.tags[8:])^tags)
}

func (g *nameGroup) used() nameSlotSet { return g.match(0) ^ 0x8888888888888888 }

// firstFree returns the lowest free slot, or nameSlots if there is none.
func (g *nameGroup) firstFree() uintptr {
	low := bits.TrailingZeros64(uint64(nameZeroBytes(binary.LittleEndian.Uint64(g.tags[:]))))
	high := bits.TrailingZeros64(uint64(nameZeroBytes(binary.LittleEndian.Uint64(g.tags[8:]))))
	return uintptr(low+low>>6*high) >> 3 // low is 64 if the first eight are in use
}

// flip changes the tag of a slot from 0 to tag, or back. It stores eight bytes,
// since a load that follows a narrower store has to wait for it.
func (g *nameGroup) flip(slot uintptr, tag uint8) {
	eight := g.tags[slot&8:][:8]
	binary.LittleEndian.PutUint64(eight, binary.LittleEndian.Uint64(eight)^uint64(tag)<<(slot%8*8))
}
