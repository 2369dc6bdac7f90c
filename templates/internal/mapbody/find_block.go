package mapbody

import "unsafe"

// nameFindBlock looks up the first of the keys for a reader, and returns how
// many. It returns 0 where looking them up one by one is as fast.
//
// It takes all of them through each step in turn, so that their cache misses overlap.
func nameFindBlock(m *nameState, found *[nameBlock]unsafe.Pointer, keys []KeyType) int {
	const cachedKeys = 1 << 17
	if m == nil || m.len < cachedKeys {
		return 0
	}
	t, keys := m.readTable(), keys[:nameBlockLen(keys)]
	if t == nil { // it takes a data race
		return 0
	}
	var hashes [nameBlock]uint64
	var groups [nameBlock]nameGroup
	for i := range keys {
		hashes[i] = t.hash(nameRef(keys[i]))
	}
	for i := range keys {
		s, bucket := t.locate(hashes[i])
		groups[i], found[i] = *s.group(bucket), t.entry(s, bucket, 0)
	}
	var pending [nameBlock]uint8 // the keys that may be present
	n := uint(0)
	for i := range keys {
		slots := groups[i].match(nameTag(hashes[i]))
		found[i] = unsafe.Add(found[i], slots.first()*nameEntrySize(&t.nameLayout))
		pending[n%nameBlock] = uint8(i)
		if uint64(slots)|uint64(groups[i].chained>>(hashes[i]%16)&1) != 0 {
			n++
		}
		groups[i].tags[0] = groups[i].tags[slots.first()]
	}
	var candidates [nameBlock]unsafe.Pointer
	candidates, *found = *found, candidates
	for _, i := range pending[:n] {
		if groups[i].tags[0] != 0 && nameEqual(t.key(candidates[i]), nameRef(keys[i])) {
			found[i] = nameFound(candidates[i], t, false)
		} else {
			found[i], _ = nameFind(m, false, nameRef(keys[i]))
		}
	}
	return len(keys)
}
