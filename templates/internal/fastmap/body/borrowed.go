//go:build ignore

package body

// nameEqual compares two keys. Short ones take no call.
func nameEqual(stored *KeyType, key KeyType) (same bool) {
	nameInlineText(func() {
		if len(key) > nameMaxPacked {
			same = *stored == key
		} else if len(*stored) == len(key) {
			lo, hi := namePack(string(key))
			storedLo, storedHi := namePack(string(*stored))
			same = lo == storedLo && hi == storedHi
		}
	})
	return same
}
