//go:build ignore

package body

// nameValue returns a value. Some come from sourceMap, and Go cannot see that an
// initialiser needs them if it gets here through an interface.
func nameValue(position int) ValueType {
	if !nameValuesReady {
		return sourceMap[nameKeys[position]]
	}
	return nameValues[position]
}

var nameValuesReady = nameAfter(&nameValues)

// nameAfter is not inlined, or the compiler would set its result from the start.
//
//go:noinline
func nameAfter(*[NameLen]ValueType) bool { return true }
