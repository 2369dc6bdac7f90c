package body

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
)

// MarshalJSON returns an array of the keys, sorted so that equal sets give the
// same JSON.
func (c nameSetContent[ValueType]) MarshalJSON() ([]byte, error) {
	keys := slices.Collect((&nameSet[ValueType]{nameSetContent: c}).AllKeys())
	if nameOrderedKeys {
		slices.SortFunc(keys, cmp.Compare)
	}
	items := make([]json.RawMessage, len(keys))
	for i := range keys {
		var err error
		if items[i], err = nameEncode(&keys[i]); err != nil {
			return nil, err
		}
		if nameLossyKeys && !nameDecodesTo(items[i], &keys[i]) {
			return nil, fmt.Errorf("Name: the JSON of the key %v is %s, which does not decode to it; export its fields, or give its type JSON methods", keys[i], items[i])
		}
	}
	if nameUnorderedKeys {
		slices.SortFunc(items, func(a, b json.RawMessage) int { return bytes.Compare(a, b) })
	}
	return nameEncode(items)
}
