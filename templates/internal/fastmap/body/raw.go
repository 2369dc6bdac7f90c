//go:build ignore

package body

import "unsafe"

// nameRaw returns the bytes of a key. They are read in pieces that skip the
// padding and follow the way Go copies the key, since a load that spans two
// recent stores stalls the CPU.
func nameRaw(key *KeyType) *[unsafe.Sizeof(*new(KeyType))]byte {
	return (*[unsafe.Sizeof(*key)]byte)(unsafe.Pointer(key))
}
