package body

import "runtime"

const (
	nameBlock      = 64      // keys that a batch or a range has in progress at once
	nameCachedKeys = 1 << 16 // a table with fewer gains nothing from blocks
)

// lookupBlock is lookup for the first keys, up to a block of them. It returns
// how many it did. It goes over them several times, and the loops that load
// memory do little else, so that the CPU waits for many loads at once.
func (s *nameState[ValueType, SlotType]) lookupBlock(values *[nameBlock]*ValueType, keys []KeyType) int {
	if nameRecast[ValueType]() && !nameIsBoxNumber[SlotType]() {
		return nameAs[nameState[ValueType, uint32]](s).lookupBlock(values, keys)
	}
	s.checkNoWrite()
	if len(keys) > nameBlock {
		keys = keys[:nameBlock]
	}
	t := s.table
	var hashes [nameBlock]uint64
	for i := range keys {
		hashes[i] = t.hash(nameRef(keys[i]))
	}
	var loaded uint64
	for _, hash := range hashes[:len(keys)] {
		segment, home := t.locate(hash)
		loaded += *segment.half(home)
	}
	var likely [nameBlock]*nameEntry[SlotType]
	for i, hash := range hashes[:len(keys)] {
		segment, home := t.locate(hash)
		matches := nameMatch(*segment.half(home), hash)
		if matches == 0 {
			home = (home ^ 8) & t.slotMask
			matches = nameMatch(*segment.half(home), hash)
		}
		if matches != 0 {
			likely[i] = segment.matched(home, matches)
		}
	}
	for _, entry := range likely[:len(keys)] {
		if entry != nil {
			loaded += uint64(entry.firstByte())
		}
	}
	if nameOwnedKeys && t.owned.isLarge() {
		for _, entry := range likely[:len(keys)] {
			if entry != nil {
				loaded += t.owned.preload(entry.key)
			}
		}
	}
	runtime.KeepAlive(loaded)
	for i, entry := range likely[:len(keys)] {
		if entry == nil || !t.holds(entry, nameRef(keys[i]), hashes[i]) {
			entry = t.search(nameRef(keys[i]), hashes[i])
		}
		values[i] = s.value(entry)
	}
	return len(keys)
}
