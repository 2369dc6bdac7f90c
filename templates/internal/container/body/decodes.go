package body

import (
	"encoding/json"
	"reflect"
)

// nameDecodesTo reports whether some JSON holds all of a key.
func nameDecodesTo(data []byte, key *KeyType) bool {
	decoded := new(KeyType)
	return json.Unmarshal(data, decoded) == nil && reflect.DeepEqual(decoded, key)
}
