//go:build ignore

package body

import (
	"hash/maphash"
)

// nameReducer hashes a key to a word with the hash of the built-in map, which
// can read interfaces and the unexported fields of other packages.
type nameReducer struct{ seed maphash.Seed }

// draw picks a random function. Package maphash makes its own seeds.
func (r *nameReducer) draw() { r.seed = maphash.MakeSeed() }

func (h *nameHash) hash(key KeyArg) (hash uint64) {
	nameInlineHash(func() { hash = h.mix(maphash.Comparable(h.reducer.seed, nameUnescaped(key))) })
	return hash
}
