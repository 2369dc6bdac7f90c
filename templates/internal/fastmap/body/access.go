package body

// start gives m its state, with a table for n keys.
func (m *Name[ValueType]) start(s *nameState[ValueType, ValueType], n int) {
	if nameRecast[ValueType]() {
		nameBoxedState(s).table = nameBoxedState(s).newTable(n)
	} else {
		s.table = s.newTable(n)
	}
	m.state = s
}

func (m *Name[ValueType]) rebuild(n int) {
	m.state.beginWrite()
	if nameRecast[ValueType]() {
		nameBoxedState(m.state).rebuild(n)
	} else {
		m.state.rebuild(n)
	}
	m.state.endWrite()
}

// lookup returns a pointer to the value of key, or nil.
func (m *Name[ValueType]) lookup(key KeyArg) (value *ValueType) {
	nameInlineAccess(func() {
		if m == nil || m.state == nil {
			if nameInterfaceKeys {
				nameCheckKey(nameUnescaped(key))
			}
			return
		}
		s := m.state
		s.checkNoWrite()
		if nameRecast[ValueType]() {
			entry, _ := nameBoxedState(s).table.find(key)
			value = nameBoxedState(s).value(entry)
		} else {
			entry, _ := s.table.find(key)
			value = s.value(entry)
		}
	})
	return value
}

// upsert returns a pointer to the value of key, after adding key if it is new.
// If it is not, old points to the key as it is stored.
func (m *Name[ValueType]) upsert(key KeyArg) (value *ValueType, old *StoredKey) {
	nameInlineAccess(func() {
		if m == nil {
			panic(nameNilMessage)
		}
		if nameInterfaceKeys {
			nameCheckKey(nameDeref(key))
		}
		if nameFloatKeys && !nameEqualsItself(key) {
			panic("Name: cannot add a key that holds a NaN; as NaN != NaN, it could never be found again")
		}
		if m.state == nil {
			m.state = nameNewState[ValueType, ValueType]()
		}
		if nameRecast[ValueType]() {
			value, old = nameBoxedState(m.state).upsert(key)
		} else {
			value, old = m.state.upsert(key)
		}
	})
	return value, old
}

// These are copies of nameInline, for functions that call one another.
func nameInlineAccess(f func()) { f() }
func nameInlineState(f func())  { f() }
func nameInlineFind(f func())   { f() }
func nameInlineHash(f func())   { f() }
