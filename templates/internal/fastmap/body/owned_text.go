//go:build owned

package body

import (
	"encoding/binary"
	"slices"
	"strings"
	"unsafe"
)

const (
	nameMaxInText = 128      // bytes of a key; a larger one is a string of its own
	nameLarge     = 0xff     // stands for the length of such a key
	nameTextBytes = 32 << 10 // in a block, at most
)

// nameText holds the long keys of a table.
//
// Keys lie side by side in blocks, each in a multiple of four bytes. A deleted key
// leaves a hole, for the next key of that size. A block is dropped once it is all
// holes.
//
// The place of a key or a hole is its length in the low byte, its offset in the
// next three, and the number of its block, from 1, in the top four. For a large
// key, the number is that on the shelf.
type nameText struct {
	blocks  *[]nameTextBlock // a pointer, so that a data race cannot tear the slice
	current uint32           // the block that takes new keys, or 0
	spare   uint32           // the first of a list of the empty blocks
	large   nameShelf[string]

	// holes has the place of the first hole of each size, from the first deletion
	// on. A hole starts with the places of the next and the previous one. A place
	// in block 0 stands for none.
	holes *[nameMaxInText/4 + 1]uint64
}

// nameNewText returns a text and its first block, in one allocation.
func nameNewText() *nameText {
	all := new(struct {
		text   nameText
		blocks []nameTextBlock
		first  [1]nameTextBlock
		memory [2 * nameMaxInText]byte
	})
	all.first[0] = nameTextBlock{start: &all.memory[0], size: uint32(len(all.memory))}
	all.blocks = all.first[:]
	all.text = nameText{blocks: &all.blocks, current: 1}
	return &all.text
}

type nameTextBlock struct {
	start *byte  // nil once dropped
	size  uint32 // never changes
	used  uint32 // bytes of keys and holes
	keys  uint32
	next  uint32 // in the list of empty blocks
}

func (x *nameText) block(place uint64) *nameTextBlock { return &(*x.blocks)[place>>32-1] }

// start returns the first byte at a place in a block.
func (x *nameText) start(place uint64) unsafe.Pointer {
	block, offset := x.block(place), uint32(place)>>8
	start := block.start
	if start == nil || offset+uint32(uint8(place)) > block.size {
		panic(nameRaceMessage)
	}
	return unsafe.Add(unsafe.Pointer(start), offset)
}

// long returns the text of a long key without a copy, and "" for a short one.
func (x *nameText) long(key nameKey) string {
	switch {
	case key.isShort():
		return ""
	case uint8(key.hi) == nameLarge:
		return *x.large.at(uint32(key.hi >> 32))
	}
	return unsafe.String((*byte)(x.start(key.hi)), uint8(key.hi))
}

// isLarge reports whether there is too much text to stay in the cache.
func (x *nameText) isLarge() bool { return x != nil && len(*x.blocks) > 32 }

// preload brings the text of a key into the cache, and returns some of it.
func (x *nameText) preload(key nameKey) uint64 {
	if key.isShort() || uint8(key.hi) == nameLarge {
		return 0
	}
	start := x.start(key.hi)
	return nameLoad8(start, 0) + nameLoad8(start, uint(uint8(key.hi))-1)
}

// add stores a copy of a long key, and returns its place.
func (x *nameText) add(key string) uint64 {
	if len(key) > nameMaxInText {
		number := x.large.take()
		*x.large.at(number) = strings.Clone(key)
		return uint64(number)<<32 | nameLarge
	}
	size := uint32(len(key)+3) &^ 3
	var place uint64
	if x.holes != nil && x.holes[size/4]>>32 != 0 {
		place = x.holes[size/4]
		x.unlink(place)
	} else {
		place = x.extend(size)
	}
	place = place&^0xff | uint64(len(key))
	x.block(place).keys++
	nameCopy((*byte)(x.start(place)), unsafe.StringData(key), uintptr(len(key)))
	return place
}

// extend returns a place at the end of the current block, or else of another.
func (x *nameText) extend(size uint32) uint64 {
	full := uint64(x.current) << 32
	if full == 0 || x.block(full).used+size > x.block(full).size {
		if x.spare == 0 {
			size := uint32(nameTextBytes)
			if n := len(*x.blocks); n < 6 {
				size >>= 6 - n
			}
			blocks := append(*x.blocks, nameTextBlock{size: size})
			x.blocks = &blocks
			x.spare = uint32(len(blocks))
		}
		block := x.block(uint64(x.spare) << 32)
		if block.start == nil {
			block.start = &make([]byte, block.size)[0]
		}
		x.current, x.spare = x.spare, block.next
		if full != 0 && x.block(full).keys == 0 {
			x.drop(full)
		}
	}
	place := uint64(x.current) << 32
	block := x.block(place)
	place |= uint64(block.used) << 8
	block.used += size
	return place
}

// release gives up the text of a key, if it has any.
func (x *nameText) release(key nameKey) {
	if key.isShort() {
		return
	}
	if uint8(key.hi) == nameLarge {
		x.large.release(uint32(key.hi >> 32))
		return
	}
	if x.holes == nil {
		x.holes = new([len(x.holes)]uint64)
	}
	place := (key.hi + 3) &^ 3
	size := place & 0xff
	next := x.holes[size/4] | size
	x.setLink(place, 0, next)
	x.setLink(place, 8, 0)
	x.setLink(next, 8, place)
	x.holes[size/4] = place
	block := x.block(place)
	block.keys--
	if block.keys == 0 && uint32(place>>32) != x.current {
		x.drop(place)
	}
}

// links returns the start of a hole.
func (x *nameText) links(hole uint64) unsafe.Pointer { return x.start(hole&^0xff | 16) }

// setLink sets the link at an offset of a hole, if there is that hole.
func (x *nameText) setLink(hole uint64, offset int, to uint64) {
	if hole>>32 != 0 {
		binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(x.links(hole), offset))[:], to)
	}
}

// unlink removes a hole from its list, and returns its size.
func (x *nameText) unlink(hole uint64) uint64 {
	links := x.links(hole)
	next, previous := nameLoad64(links, 0), nameLoad64(links, 8)
	x.setLink(next, 8, previous)
	x.setLink(previous, 0, next)
	if previous>>32 == 0 {
		x.holes[next&0xff/4] = next
	}
	return next & 0xff
}

// drop frees the block of a place. All that it has are holes.
func (x *nameText) drop(place uint64) {
	block, number := x.block(place), place>>32
	for offset := uint64(0); offset < uint64(block.used); {
		size := x.unlink(number<<32 | offset<<8)
		if size == 0 {
			panic(nameRaceMessage)
		}
		offset += size
	}
	*block = nameTextBlock{size: block.size, next: x.spare}
	x.spare = uint32(number)
}

// releaseAll empties the blocks, and keeps them.
func (x *nameText) releaseAll() {
	x.large.releaseAll()
	x.current, x.spare = 0, 0
	if x.holes != nil {
		*x.holes = [len(x.holes)]uint64{}
	}
	for i := range slices.Backward(*x.blocks) {
		block := &(*x.blocks)[i]
		block.used, block.keys = 0, 0
		block.next = x.spare
		x.spare = uint32(i + 1)
	}
}

func (x *nameText) clone() *nameText {
	c := *x
	c.large = x.large.clone()
	if x.holes != nil {
		holes := *x.holes
		c.holes = &holes
	}
	blocks := slices.Clone(*x.blocks)
	for i := range blocks {
		if block := &blocks[i]; block.start != nil {
			block.start = &slices.Clone(unsafe.Slice(block.start, block.size))[0]
		}
	}
	c.blocks = &blocks
	return &c
}

// memory returns the bytes that x takes.
func (x *nameText) memory() int {
	total := int(unsafe.Sizeof(*x))
	for _, block := range *x.blocks {
		total += int(unsafe.Sizeof(block))
		if block.start != nil {
			total += int(block.size)
		}
	}
	for _, page := range x.large.allPages() {
		for _, key := range page.items {
			total += int(unsafe.Sizeof(key)) + len(key)
		}
	}
	return total
}
