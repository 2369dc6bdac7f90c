package body

import "unsafe"

// nameUnescaped returns a copy of key that the compiler cannot trace back to it.
// Package maphash makes what a key points to escape to the heap, since an
// address on the stack may change. A lookup need not pay for that: stored keys
// do escape, so a key that holds such an address is absent whatever its hash.
//
//go:nocheckptr
func nameUnescaped(key KeyArg) KeyType {
	original := nameDeref(key)
	var hidden *KeyType
	*(*uintptr)(unsafe.Pointer(&hidden)) = uintptr(unsafe.Pointer(&original))
	return *hidden
}
