package body

// Add adds key and reports whether it is new.
func (m *Name[ValueType]) Add(key KeyType) (added bool) {
	_, old := m.upsert(nameRef(key))
	if nameRenewsKeys {
		nameRenew(old, nameRef(key))
	}
	return old == nil
}

// HasBatch sets found[i] to Has(keys[i]). On a table too large for the cache
// it is much faster than a loop. It panics, before writing anything, if found
// is shorter than keys.
func (m *Name[ValueType]) HasBatch(found []bool, keys []KeyType) {
	if len(found) < len(keys) {
		panic("Name.HasBatch: found is shorter than keys")
	}
	if m.Len() < nameCachedKeys {
		for i := range keys {
			found[i] = m.Has(keys[i])
		}
		return
	}
	var block [nameBlock]*ValueType
	for len(keys) > 0 {
		n := m.state.lookupBlock(&block, keys)
		for i, p := range block[:n] {
			found[i] = p != nil
		}
		found, keys = found[n:], keys[n:]
	}
}
