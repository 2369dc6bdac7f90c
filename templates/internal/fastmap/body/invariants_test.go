package body

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"unsafe"
)

// check tests the invariants in terms.go. It finds buckets by its own
// arithmetic, and not by that of a lookup.
func (m *Name[V]) check() error {
	switch {
	case m.state == nil:
		return nil
	case m.state.writing:
		return errors.New("a write is still in progress")
	case nameBoxed[V]():
		return errors.Join(nameBoxedState(m.state).table.check(m.Len()), checkBoxes(nameBoxedState(m.state)))
	}
	return m.state.table.check(m.Len())
}

func (t *nameTable[S]) check(n int) error {
	if err := errors.Join(t.checkSizes(n), checkShelf(&t.nodes)); err != nil {
		return err
	}
	return errors.Join(t.checkBuckets(n), checkText(t))
}

func isZero[T any](p *T) bool {
	return !slices.ContainsFunc(unsafe.Slice((*byte)(unsafe.Pointer(p)), unsafe.Sizeof(*p)), func(b byte) bool { return b != 0 })
}

// wholeSlots returns the number of slots before any doubling that is in progress.
func (t *nameTable[S]) wholeSlots() int {
	if t.unsplit > 0 {
		return int(t.slots() / 2)
	}
	return int(t.slots())
}

func (t *nameTable[S]) checkSizes(n int) error {
	segments := len(t.directory)
	switch {
	case t.successor != nil || t.segmentMask != uintptr(segments-1)*unsafe.Sizeof(t.only):
		return fmt.Errorf("the fields disagree: %+v", *t)
	case t.slotMask >= nameSegmentSlots || segments > 1 && t.slotMask != nameSegmentSlots-1:
		return fmt.Errorf("each of %d segments has %d slots", segments, t.slotMask+1)
	case n > t.limit || t.limit > t.wholeSlots():
		return fmt.Errorf("%d slots have %d keys, and may have %d", t.wholeSlots(), n, t.limit)
	}
	for i := range segments / 2 {
		if twice := t.directory[i].tags == t.directory[i+segments/2].tags; twice != (i < t.unsplit) {
			return fmt.Errorf("segment %d is listed twice: %v, with %d to split", i, twice, t.unsplit)
		}
	}
	return nil
}

func (t *nameTable[S]) checkBuckets(n int) error {
	keys, nodes := make(map[KeyType]bool, n), int32(0)
	for i := range t.directory {
		for first := uintptr(0); first <= t.slotMask && !t.isRepeat(i); first += nameSlots {
			if err := t.checkBucket(&t.directory[i], first, keys, &nodes); err != nil {
				return fmt.Errorf("segment %d, from slot %d: %w", i, first, err)
			}
		}
	}
	if len(keys) != n || nodes != t.nodes.len {
		return fmt.Errorf("found %d of %d keys, and %d of %d nodes", len(keys), n, nodes, t.nodes.len)
	}
	return nil
}

// checkBucket adds the keys of a bucket to keys, and counts its nodes.
func (t *nameTable[S]) checkBucket(s *nameSegment[S], first uintptr, keys map[KeyType]bool, nodes *int32) (err error) {
	hashOf := func(entry *nameEntry[S]) (hash uint64, home uintptr) {
		key := nameLend(entry.key, t.owned, new(nameCopies))
		hash = t.hash(key)
		slot := hash >> 4 % uint64(t.slots())
		segment := t.directory[slot/nameSegmentSlots]
		home = uintptr(slot % nameSegmentSlots)
		if keys[key] || hash != t.hashOf(entry) || segment.tags != s.tags || home&^15 != first || !segment.used && !s.used {
			err = fmt.Errorf("key %v is stored twice, or in the wrong place", key)
		}
		keys[key] = true
		return hash, home
	}
	var want nameBucket
	free := false
	for slot := first; slot <= first+t.slotMask%nameSlots; slot++ {
		tag, entry := s.tag(slot), s.entry(slot)
		if tag == 0 {
			if free = true; !isZero(entry) {
				return fmt.Errorf("free slot %d is not zero", slot)
			}
			continue
		}
		hash, home := hashOf(entry)
		if tag != uint8(hash%128+128) {
			return fmt.Errorf("slot %d has the tag %#x and the hash %#x", slot, tag, hash)
		}
		if home/8 != slot/8 {
			want.strays |= 1 << (slot % 16)
			want.spilled |= 1 << (home % 16)
		}
	}
	for node := range t.chain(s.bucket(first)) {
		*nodes++
		hash, home := hashOf(&node.entry)
		if want.spilled |= 1 << (home % 16); free || node.hash != uint8(hash) {
			return errors.New("a node has the wrong hash, or is there although a slot is free")
		}
	}
	if got := *s.bucket(first); got.strays != want.strays || got.spilled != want.spilled {
		return fmt.Errorf("the bucket is %+v, want %+v", got, want)
	}
	return err
}

func checkShelf[T any](s *nameShelf[T]) error {
	var used, size, open int
	for _, page := range s.allPages() {
		size += len(page.items)
		used += len(page.items) - bits.OnesCount64(page.free)
		if page.free != 0 {
			open++
		}
		for i := range page.items {
			if page.free>>i&1 != 0 && !isZero(&page.items[i]) {
				return errors.New("a free item is not zero")
			}
		}
	}
	for page := s.open; page != 0 && open >= 0; page = (*s.pages)[page-1].next {
		open--
	}
	if used != int(s.len) || size != int(s.size) || open != 0 {
		return fmt.Errorf("the shelf %+v has %d of %d items in use, and %d open pages too many", *s, used, size, open)
	}
	return nil
}

func checkBoxes[V any](s *nameState[V, uint32]) error {
	numbers := map[uint32]bool{}
	s.table.eachEntry(func(entry *nameEntry[uint32], _ int) { numbers[entry.value] = true })
	if len(numbers) != s.len || int(s.boxes.len) != s.len || numbers[0] {
		return fmt.Errorf("%d keys have %d of %d boxes", s.len, len(numbers), s.boxes.len)
	}
	return checkShelf(&s.boxes)
}

// missCost returns a bound on the mean number of buckets and nodes in which a
// key is found absent.
func (m *Name[V]) missCost() float64 {
	return 1 + float64(m.state.table.nodes.len)/float64(m.state.table.wholeSlots()/nameSlots)
}
