package body

// NewName returns an empty table that holds capacity keys without growing. It
// panics if capacity is negative or more than a table can hold.
func NewName[ValueType any](capacity int) *Name[ValueType] {
	m := new(Name[ValueType])
	if uint(capacity) > nameHalfSlots {
		nameCheckRoom("NewName", 0, capacity)
		m.start(&nameState[ValueType, ValueType]{capacity: capacity}, capacity)
	}
	return m
}

// NewNameSeed is like NewName, but the seed decides every function that the
// table draws, so one build of a program gets the same layout in every run.
func NewNameSeed[ValueType any](capacity int, seed uint64) *Name[ValueType] {
	nameCheckRoom("NewNameSeed", 0, capacity)
	m := new(Name[ValueType])
	m.start(&nameState[ValueType, ValueType]{capacity: capacity, seeded: true, seed: seed}, capacity)
	return m
}

// Len returns the number of keys.
func (m *Name[ValueType]) Len() int {
	if m == nil || m.state == nil {
		return 0
	}
	return m.state.len
}

// Has reports whether key is present.
func (m *Name[ValueType]) Has(key KeyType) bool { return m.lookup(nameRef(key)) != nil }

// Delete removes key and reports whether it was present.
func (m *Name[ValueType]) Delete(key KeyType) bool {
	if nameInterfaceKeys {
		nameCheckKey(nameUnescaped(nameRef(key)))
	}
	return m != nil && m.state != nil && m.state.remove(nameRef(key))
}

// Clear removes every key. Like the built-in clear, it keeps the memory for
// the keys to come; Rehash gives it back.
func (m *Name[ValueType]) Clear() {
	if m.Len() == 0 {
		return
	}
	if nameRecast[ValueType]() {
		nameBoxedState(m.state).removeAll()
	} else {
		m.state.removeAll()
	}
}

// Grow makes room for n more keys. It panics if n is negative or more than a
// table can hold.
func (m *Name[ValueType]) Grow(n int) {
	nameCheckRoom("Name.Grow", m.Len(), n)
	switch {
	case n == 0:
	case m == nil:
		panic(nameNilMessage)
	case m.state == nil && n > nameHalfSlots:
		m.start(new(nameState[ValueType, ValueType]), n)
	case m.state != nil && m.Len()+n > m.state.table.limit:
		m.rebuild(m.Len() + n)
	}
}

// Rehash draws a fresh function and takes the size that fits the keys, or the
// capacity that the table was made with if that is more.
func (m *Name[ValueType]) Rehash() {
	if m != nil && m.state != nil && !m.state.table.isHalf() {
		m.rebuild(m.Len())
	}
}

// Clone returns a table with the same content.
func (m *Name[ValueType]) Clone() *Name[ValueType] {
	c := new(Name[ValueType])
	if m == nil || m.state == nil {
		return c
	}
	if nameRecast[ValueType]() {
		c.state = nameAs[nameState[ValueType, ValueType]](nameBoxedState(m.state).clone())
	} else {
		c.state = m.state.clone()
	}
	return c
}
