package body

import (
	"reflect"
	"unsafe"
)

// nameSameValue is reflect.DeepEqual, but values with the same bytes are the
// same. So a function equals itself, and a large array is compared quickly.
func nameSameValue(a, b *SampleType) bool {
	raw := func(p *SampleType) string { return unsafe.String((*byte)(unsafe.Pointer(p)), unsafe.Sizeof(*p)) }
	return raw(a) == raw(b) || reflect.DeepEqual(a, b)
}
