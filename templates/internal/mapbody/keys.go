package mapbody

import (
	"iter"
	"unsafe"
)

// AllKeys ranges over the keys, in no particular order. As with a built-in map,
// the loop may make any change: a key that is deleted before its turn is left
// out, and one that is added may be.
func (m *Name[ValueType]) AllKeys() iter.Seq[KeyType] {
	return func(yield func(KeyType) bool) {
		var buffer [nameRangeBuffer]nameItem
		c := nameCursor{m: (*nameState)(unsafe.Pointer(m))}
		for items := c.first(buffer[:0]); len(items) > 0; items = c.next(buffer[:0]) {
			for i := range items {
				item := &items[i]
				if (c.m.changes == c.changes || c.refresh(item)) && !yield(item.key) {
					return
				}
			}
		}
	}
}
