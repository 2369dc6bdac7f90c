package mapbody

// UpsertKey returns a pointer to the value of key, after adding key with the zero
// value unless it existed. The pointer is valid until the next change.
func (m *Name[ValueType]) UpsertKey(key KeyType) (value *ValueType, existed bool) {
	if m == nil {
		panic(nameNilMessage)
	}
	if same := key; nameFloatKeys && same != key {
		panic("Name: cannot add a key that holds a NaN; as NaN != NaN, it could never be found again")
	}
	m.state.beginWrite()
	if m.state.table == nil {
		m.start(1, false)
	}
	entry, hash := nameFind(&m.state, true, key)
	if existed = entry != nil; !existed {
		if nameBoxed[ValueType]() {
			entry = (*nameStore[*nameBox[ValueType]])(&m.state).add(key, hash)
			*(**nameBox[ValueType])(entry) = m.newBox()
		} else {
			entry = (*nameStore[ValueType])(&m.state).add(key, hash)
		}
	}
	m.state.endWrite()
	return nameValue[ValueType](entry), existed
}
