//go:build !owned

package body

// find returns the entry of key, or nil, and its hash. It calls search only if
// the first match in the home half does not decide.
func (t *nameTable[SlotType]) find(key KeyArg) (found *nameEntry[SlotType], hash uint64) {
	nameInlineFind(func() {
		hash = t.hash(key)
		segment, home := t.locate(hash)
		if matches := nameMatch(*segment.half(home), hash); matches != 0 {
			if entry := segment.matched(home, matches); segment.preload(home, hash) && nameEqual(&entry.key, key) {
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

// holds reports whether an entry has key.
func (*nameTable[SlotType]) holds(entry *nameEntry[SlotType], key KeyArg, _ uint64) bool {
	return nameEqual(&entry.key, key)
}

// hashOf returns the hash of an entry's key.
func (t *nameTable[SlotType]) hashOf(entry *nameEntry[SlotType]) (hash uint64) {
	nameInlineFind(func() { hash = t.hash(nameRef(entry.key)) })
	return hash
}
