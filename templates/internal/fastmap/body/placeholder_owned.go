//go:build owned

package body

import "unsafe"

// KeyType is the type of a table's keys, and StoredKey what an entry holds.
type (
	KeyType   string
	StoredKey = nameKey
)

type nameReducer = nameTextHash

var nameOwnedKeys, nameRenewsKeys = true, false

func (h *nameHash) hash(key KeyArg) (hash uint64) {
	nameInlineHash(func() { hash = h.mix(h.reducer.word(string(key))) })
	return hash
}

func nameRenew(*StoredKey, KeyArg) {}

func nameString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
