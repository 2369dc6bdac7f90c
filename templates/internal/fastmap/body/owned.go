//go:build owned

package body

import (
	"encoding/binary"
	"unsafe"
)

// A nameKey is a key as its entry holds it, without a pointer.
//
// A short key, of up to 15 bytes, is what namePack returns. For a long one, lo
// is its hash and hi says where nameText has it. The low byte of hi tells the
// two apart: it is the length, or nameLarge.
type nameKey struct{ lo, hi uint64 }

func (k nameKey) isShort() bool { return uint8(k.hi) <= nameMaxPacked }

// nameKeep returns key as an entry holds it. It adds a long key to the text.
func nameKeep(key KeyType, hash uint64, text **nameText) (stored nameKey) {
	nameInline(func() {
		if len(key) <= nameMaxPacked {
			stored.lo, stored.hi = namePack(string(key))
			return
		}
		if *text == nil {
			*text = nameNewText()
		}
		stored = nameKey{hash, (*text).add(string(key))}
	})
	return stored
}

// find returns the entry of key, or nil, and its hash. It calls search only if
// the first match in the home half does not decide.
func (t *nameTable[SlotType]) find(key KeyType) (found *nameEntry[SlotType], hash uint64) {
	nameInlineFind(func() {
		if len(key) > nameMaxPacked {
			found, hash = t.findLong(key)
			return
		}
		lo, hi := namePack(string(key))
		hash = t.mix(t.reducer.fold.word(lo, hi))
		segment, home := t.locate(hash)
		if matches := nameMatch(*segment.half(home), hash); matches != 0 {
			if entry := segment.matched(home, matches); segment.preload(home, hash) && entry.key == (nameKey{lo, hi}) {
				found = entry
				return
			}
		} else if !segment.spilled(home) {
			return
		}
		found = t.search(key, hash)
	})
	return found, hash
}

func (t *nameTable[SlotType]) findLong(key KeyType) (*nameEntry[SlotType], uint64) {
	p, n := unsafe.Pointer(unsafe.StringData(string(key))), uint(len(key))
	if n > 64 {
		hash := t.mix(t.reducer.longWord(p, n))
		return t.search(key, hash), hash
	}
	hash := t.mix(t.reducer.fold.word(t.reducer.shorten(p, n)))
	segment, home := t.locate(hash)
	if matches := nameMatch(*segment.half(home), hash); matches != 0 {
		if entry := segment.matched(home, matches); segment.preload(home, hash) && uint8(entry.key.hi) == uint8(n) {
			q := t.owned.start(entry.key.hi)
			if nameSame16(p, q, 0) && nameSame16(p, q, n-16) && (n <= 32 || nameSame16(p, q, 16) && nameSame16(p, q, n-32)) {
				return entry, hash
			}
		}
	} else if !segment.spilled(home) {
		return nil, hash
	}
	return t.search(key, hash), hash
}

// nameSame16 compares 16 bytes at an offset, which takes no call.
func nameSame16(p, q unsafe.Pointer, i uint) bool {
	return *(*[16]byte)(unsafe.Add(p, i)) == *(*[16]byte)(unsafe.Add(q, i))
}

// holds reports whether an entry has key.
func (t *nameTable[SlotType]) holds(entry *nameEntry[SlotType], key KeyType, hash uint64) (same bool) {
	nameInlineFind(func() {
		if len(key) <= nameMaxPacked {
			lo, hi := namePack(string(key))
			same = entry.key == nameKey{lo, hi}
		} else {
			same = entry.key.lo == hash && t.owned.long(entry.key) == string(key)
		}
	})
	return same
}

// hashOf returns the hash of an entry's key.
func (t *nameTable[SlotType]) hashOf(entry *nameEntry[SlotType]) (hash uint64) {
	nameInlineFind(func() {
		hash = entry.key.lo
		if entry.key.isShort() {
			hash = t.mix(t.reducer.fold.word(entry.key.lo, entry.key.hi))
		}
	})
	return hash
}

// hasText reports whether the text of a saved key is still in its place.
func (t *nameTable[SlotType]) hasText(key nameKey) bool {
	if key.isShort() {
		return true
	}
	for t.successor != nil {
		t = t.successor
	}
	segment, home := t.locate(key.lo)
	for i := range t.slotMask%nameSlots + 1 {
		if segment.entry(home^i).key == key {
			return true
		}
	}
	for node := range t.chain(segment.bucket(home)) {
		if node.entry.key == key {
			return true
		}
	}
	return false
}

// keepOnlyKeys leaves of an old table only what hasText needs.
func (t *nameTable[SlotType]) keepOnlyKeys() {
	t.owned = nil
	t.eachEntry(func(entry *nameEntry[SlotType], _ int) { *entry = nameEntry[SlotType]{key: entry.key} })
}

// nameScratch has room for a short key.
type nameScratch [nameMaxPacked + 1]byte

func (s *nameScratch) store32(i, x uint64) {
	binary.LittleEndian.PutUint32((*[4]byte)(unsafe.Add(unsafe.Pointer(s), i))[:], uint32(x))
}

// nameView returns a key, which must not be kept. It writes a short one to scratch.
func nameView(key nameKey, text *nameText, scratch *nameScratch) (view KeyType) {
	nameInline(func() {
		n := key.hi % 16
		switch {
		case !key.isShort():
			view = KeyType(text.long(key))
			return
		case n >= 4: // the reverse of namePack
			step := n / 8 * 4
			scratch.store32(n-4-step, key.hi)
			scratch.store32(n-4, key.hi>>32)
			scratch.store32(step, key.lo>>32)
			scratch.store32(0, key.lo)
		case n > 0:
			scratch[0] = byte(key.lo)
			scratch[n/2] = byte(key.lo >> 8)
			scratch[n-1] = byte(key.lo >> 16)
		}
		view = KeyType(nameString(scratch[:n]))
	})
	return view
}

// nameCopies is the memory into which a range copies the keys that it produces.
type nameCopies struct {
	block  []byte
	used   int
	keys   int    // in the map
	loaded uint64 // keeps the compiler from dropping early loads of text
}

// reserve starts a block that has room for n bytes.
func (c *nameCopies) reserve(n int) {
	size := 4096
	if c.block == nil { // the loop may want only one key
		size = 2 * n
	} else if c.keys < size/n {
		size = (c.keys + 1) * n
	}
	c.block, c.used = make([]byte, size), 0
}

// nameLend returns a key that the caller may keep.
func nameLend(key nameKey, text *nameText, copies *nameCopies) (lent KeyType) {
	nameInlineFind(func() {
		n := int(uint8(key.hi))
		if n == nameLarge {
			lent = KeyType(text.long(key))
			return
		}
		if need := n + len(nameScratch{}); len(copies.block)-copies.used < need {
			copies.reserve(need)
		}
		free := unsafe.Add(unsafe.Pointer(unsafe.SliceData(copies.block)), copies.used)
		copies.used += n
		if key.isShort() {
			lent = nameView(key, nil, (*nameScratch)(free))
		} else {
			nameCopy((*byte)(free), (*byte)(text.start(key.hi)), uintptr(n))
			lent = KeyType(unsafe.String((*byte)(free), n))
		}
	})
	return lent
}
