package body

import "unsafe"

// nameState is all of a map. Name only points to it, so a copy shares it.
type nameState[ValueType, SlotType any] struct {
	table     *nameTable[SlotType] // never nil
	len       int
	changes   uint64 // increases whenever an entry may have moved or been removed
	clearedAt uint64 // changes, after the last Clear
	boxes     nameShelf[ValueType]
	capacity  int    // as given to the constructor
	seed      uint64 // of the next function, if seeded
	seeded    bool
	writing   bool // a write is in progress; this detects data races
}

// nameNewState returns a state with the first table. The two take one
// allocation, as a program may have many small maps.
func nameNewState[ValueType, SlotType any]() *nameState[ValueType, SlotType] {
	if nameRecast[ValueType]() && !nameIsBoxNumber[SlotType]() {
		return nameAs[nameState[ValueType, SlotType]](nameNewState[ValueType, uint32]())
	}
	all := new(struct {
		state   nameState[ValueType, SlotType]
		table   nameTable[SlotType]
		entries [nameHalfSlots]nameEntry[SlotType]
		tags    [2]uint64
		bucket  nameBucket
	})
	t := &all.table
	t.setSizes(nameHalfSlots, 1)
	t.only = nameSegment[SlotType]{tags: &all.tags[0], entries: &all.entries[0], buckets: &all.bucket}
	t.limit = nameHalfSlots
	if nameOpaqueKeys {
		t.reducer.draw()
	}
	all.state.table = t
	return &all.state
}

// beginWrite toggles the flag, so that if two writes overlap, one of them finds
// it off and panics.
func (s *nameState[ValueType, SlotType]) beginWrite() { s.writing = !s.writing }

func (s *nameState[ValueType, SlotType]) endWrite() {
	if !s.writing {
		panic(nameRaceMessage)
	}
	s.writing = false
}

func (s *nameState[ValueType, SlotType]) checkNoWrite() {
	if s.writing {
		panic(nameRaceMessage)
	}
}

// value returns a pointer to the value of an entry, or nil if that is nil.
func (s *nameState[ValueType, SlotType]) value(entry *nameEntry[SlotType]) *ValueType {
	if nameBoxed[ValueType]() && entry != nil {
		return s.boxes.at(*entry.box())
	}
	return (*ValueType)(unsafe.Pointer(entry))
}

func (s *nameState[ValueType, SlotType]) upsert(key KeyArg) (value *ValueType, old *StoredKey) {
	nameInlineState(func() {
		s.beginWrite()
		entry, hash := s.table.find(key)
		if entry != nil {
			old = &entry.key
		} else {
			entry = s.add(key, hash)
		}
		s.endWrite()
		value = s.value(entry)
	})
	return value, old
}

// add stores a new key with the zero value, and returns its entry.
func (s *nameState[ValueType, SlotType]) add(key KeyArg, hash uint64) *nameEntry[SlotType] {
	if s.len >= s.table.limit {
		s.grow()
		hash = s.table.hash(key)
	}
	s.len++
	segment, home := s.table.locate(hash)
	entry := s.table.place(segment, home, uint8(hash))
	entry.key = nameKeep(nameDeref(key), hash, &s.table.owned)
	if nameBoxed[ValueType]() {
		*entry.box() = s.boxes.take()
	}
	return entry
}

// remove deletes key, and reports whether it was present.
func (s *nameState[ValueType, SlotType]) remove(key KeyArg) bool {
	if nameRecast[ValueType]() && !nameIsBoxNumber[SlotType]() {
		return nameAs[nameState[ValueType, uint32]](s).remove(key)
	}
	s.beginWrite()
	t := s.table
	entry, hash := t.find(key)
	if entry != nil {
		s.len--
		s.changes++
		if nameBoxed[ValueType]() {
			s.boxes.release(*entry.box())
		}
		if nameOwnedKeys {
			t.owned.release(entry.key)
		}
		t.erase(entry, hash)
	}
	s.endWrite()
	return entry != nil
}

func (s *nameState[ValueType, SlotType]) removeAll() {
	s.beginWrite()
	s.len = 0
	s.changes++
	s.clearedAt = s.changes
	s.table.eraseAll()
	if nameBoxed[ValueType]() {
		s.boxes.releaseAll()
	}
	if nameOwnedKeys && s.table.owned != nil {
		s.table.owned.releaseAll()
	}
	s.endWrite()
}

// clone copies the memory of s, and keeps its function.
func (s *nameState[ValueType, SlotType]) clone() *nameState[ValueType, SlotType] {
	s.checkNoWrite()
	c := &nameState[ValueType, SlotType]{table: s.table.clone(), len: s.len, capacity: s.capacity, seeded: s.seeded, seed: ^s.seed}
	if nameBoxed[ValueType]() {
		c.boxes = s.boxes.clone()
	}
	return c
}
