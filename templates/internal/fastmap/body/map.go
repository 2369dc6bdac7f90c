package body

import (
	"iter"
)

// NameFromMap returns a table with the content of a built-in map.
func NameFromMap[ValueType any](from map[KeyType]ValueType) *Name[ValueType] {
	m := new(Name[ValueType])
	m.Grow(len(from))
	for key, value := range from {
		m.Put(key, value)
	}
	return m
}

// Get returns the value of key, and whether it is present.
func (m *Name[ValueType]) Get(key KeyType) (value ValueType, ok bool) {
	nameInline(func() {
		if p := m.lookup(nameRef(key)); p != nil {
			value, ok = *p, true
		}
	})
	return value, ok
}

// At returns the value of key, or the zero value if it is absent.
func (m *Name[ValueType]) At(key KeyType) (value ValueType) {
	value, _ = m.Get(key)
	return value
}

// Put sets the value of key.
func (m *Name[ValueType]) Put(key KeyType, value ValueType) {
	if nameRenewsKeys {
		p, old := m.upsert(nameRef(key))
		nameRenew(old, nameRef(key))
		*p = value
	} else {
		p, _ := m.upsert(nameRef(key))
		*p = value
	}
}

// Upsert returns a pointer to the value of key, after adding key with the zero
// value unless it existed. The pointer is valid until the next change.
func (m *Name[ValueType]) Upsert(key KeyType) (value *ValueType, existed bool) {
	value, old := m.upsert(nameRef(key))
	return value, old != nil
}

// Ref is Upsert with one result, so that *m.Ref(key)++ counts a key.
func (m *Name[ValueType]) Ref(key KeyType) (value *ValueType) {
	value, _ = m.upsert(nameRef(key))
	return value
}

// GetBatch sets values[i] and found[i] to what Get(keys[i]) returns. On a
// table too large for the cache it is much faster than a loop. It panics,
// before writing anything, if values or found is shorter than keys.
func (m *Name[ValueType]) GetBatch(values []ValueType, found []bool, keys []KeyType) {
	if len(values) < len(keys) || len(found) < len(keys) {
		panic("Name.GetBatch: values or found is shorter than keys")
	}
	if m.Len() < nameCachedKeys {
		for i := range keys {
			values[i], found[i] = m.Get(keys[i])
		}
		return
	}
	var block [nameBlock]*ValueType
	var zero ValueType
	for len(keys) > 0 {
		n := m.state.lookupBlock(&block, keys)
		for i, p := range block[:n] {
			found[i] = p != nil
			if p != nil {
				values[i] = *p
			} else {
				values[i] = zero
			}
		}
		values, found, keys = values[n:], found[n:], keys[n:]
	}
}

// Values ranges over the values, by the rules of AllPairs.
func (m *Name[ValueType]) Values() iter.Seq[ValueType] {
	return func(yield func(ValueType) bool) {
		var c nameCursor[ValueType, ValueType]
		var buffer [nameSavedItems]nameItem
		for items := c.first(m, buffer[:]); len(items) > 0; items = c.next(buffer[:]) {
			for i := range items {
				item := &items[i]
				if c.has(item) && !yield(*(*ValueType)(item.value)) {
					return
				}
			}
		}
	}
}
