package mapbody

import "unsafe"

// nameSearch looks up key in m, which may be nil. It gives a reader the place
// of the value and a writer the entry, or nil.
func nameSearch(m *nameState, writing bool, key KeyType) (found unsafe.Pointer, hash uint64) {
	if m == nil {
		return nil, 0
	}
	if m.writing != writing {
		panic(nameRaceMessage)
	}
	t := m.table
	if t == nil {
		return nil, 0
	}
	hash = t.scramble(t.word(nameRef(key)))
	s, bucket := t.locate(hash)
	group := s.group(bucket)
	for slots := group.match(nameTag(hash)); slots != 0; slots &= slots - 1 {
		if entry := t.entry(s, bucket, slots.first()); nameEqual(t.key(entry), nameRef(key)) {
			return nameFound(entry, t, writing), hash
		}
	}
	if group.chained>>(hash%16)&1 != 0 {
		for link, steps := *s.chain(bucket), 1; link != nil; link, steps = link.next, steps+1 {
			if t.checkSteps(steps); nameEqual(t.key(link.entry()), nameRef(key)) {
				return nameFound(link.entry(), t, writing), hash
			}
		}
	}
	return nil, hash
}
