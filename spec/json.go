package spec

import (
	"go/types"
	"reflect"
)

// hiddenFromJSON reports whether encoding/json may lose a part of a value of
// type t. A type with its own way to encode is trusted.
func hiddenFromJSON(t types.Type, seen map[types.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	methods := types.NewMethodSet(types.NewPointer(t))
	if methods.Lookup(nil, "MarshalJSON") != nil || methods.Lookup(nil, "MarshalText") != nil {
		return false
	}
	switch t := t.Underlying().(type) {
	case *types.Interface:
		return true
	case *types.Pointer:
		return hiddenFromJSON(t.Elem(), seen)
	case *types.Array:
		return hiddenFromJSON(t.Elem(), seen)
	case *types.Struct:
		for i := range t.NumFields() {
			f := t.Field(i)
			if f.Name() == "_" {
				continue
			}
			if !f.Exported() || reflect.StructTag(t.Tag(i)).Get("json") == "-" || hiddenFromJSON(f.Type(), seen) {
				return true
			}
		}
	}
	return false
}
