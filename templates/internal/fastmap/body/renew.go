//go:build !owned

package body

// nameRenew replaces a stored key, if there is one, by an equal key. As in the
// built-in map, the strings in the old one can then be collected.
func nameRenew(stored *KeyType, key KeyArg) {
	if stored == nil {
		return
	}
	if nameFloatKeys && !nameSameSigns(*stored, nameDeref(key)) {
		return
	}
	*stored = nameDeref(key)
}
