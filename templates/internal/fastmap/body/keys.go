package body

import "iter"

// AllPairs ranges over the keys and their values, in no particular order. As
// with a built-in map, the loop may make any change: a key that is deleted
// before it is reached is not produced, and one that is added may or may not be.
func (m *Name[ValueType]) AllPairs() iter.Seq2[KeyType, ValueType] {
	return func(yield func(KeyType, ValueType) bool) {
		var c nameCursor[ValueType, ValueType]
		if nameOwnedKeys {
			c.copies.keys = m.Len()
		}
		var buffer [nameSavedItems]nameItem
		for items := c.first(m, buffer[:]); len(items) > 0; items = c.next(buffer[:]) {
			if nameOwnedKeys && c.owned.isLarge() {
				for _, item := range items {
					c.copies.loaded += c.owned.preload(item.key)
				}
			}
			for i := range items {
				item := &items[i]
				if c.has(item) && !yield(nameLend(item.key, c.owned, &c.copies), *(*ValueType)(item.value)) {
					return
				}
			}
		}
	}
}

// AllKeys ranges over the keys, in no particular order. The loop may make any
// change, by the rules of the built-in map.
func (m *Name[ValueType]) AllKeys() iter.Seq[KeyType] {
	return func(yield func(KeyType) bool) {
		for key := range m.AllPairs() {
			if !yield(key) {
				return
			}
		}
	}
}
