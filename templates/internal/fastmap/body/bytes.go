//go:build owned

package body

// PutBytes is Put for the string with these bytes. It does not keep the slice.
func (m *Name[ValueType]) PutBytes(key []byte, value ValueType) {
	p, _ := m.upsertBytes(key)
	*p = value
}

// UpsertBytes is Upsert for the string with these bytes. It does not keep the
// slice.
func (m *Name[ValueType]) UpsertBytes(key []byte) (value *ValueType, existed bool) {
	nameInline(func() { value, existed = m.upsertBytes(key) })
	return value, existed
}

// AddBytes is Add for the string with these bytes. It does not keep the slice.
func (m *Name[ValueType]) AddBytes(key []byte) (added bool) {
	_, existed := m.upsertBytes(key)
	return !existed
}

// DeleteBytes is Delete for the string with these bytes. It does not allocate.
func (m *Name[ValueType]) DeleteBytes(key []byte) bool { return m.Delete(KeyType(nameString(key))) }

func (m *Name[ValueType]) upsertBytes(key []byte) (value *ValueType, existed bool) {
	if nameOwnedKeys {
		value, old := m.upsert(KeyType(nameString(key)))
		return value, old != nil
	} else {
		value = m.lookup(KeyType(nameString(key)))
		existed = value != nil
		if !existed {
			value, _ = m.upsert(KeyType(key))
		}
		return value, existed
	}
}
