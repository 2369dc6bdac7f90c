// Package body holds the code of -table map. Package templates copies the
// files that a spec needs, and for a fixed value type drops the type parameters.
// The placeholder files stand in for the parts that depend on the spec.
//
// Keys are integers here, or with the build tag "owned", strings that the map
// owns. The files that are marked "ignore" need other keys. Package golden_test
// runs them.
package body

import (
	"sync"
)

// KeyArg is KeyType, or a pointer to it where copies are slow. nameRef and
// nameDeref go from one to the other.
type KeyArg = KeyType

func nameRef(key KeyType) KeyArg   { return key }
func nameDeref(key KeyArg) KeyType { return key }

// Name stands for a generated table.
type Name[ValueType any] struct {
	_     [0]sync.Mutex
	state *nameState[ValueType, ValueType]
}

// nameRecast is nameBoxed in a generic map, and false in any other.
func nameRecast[ValueType any]() bool { return nameBoxed[ValueType]() }

var nameFloatKeys, nameInterfaceKeys, nameOpaqueKeys bool

// replacement, if a test sets it, takes the place of every hash function.
var replacement func(seed, word uint64) uint64

// nameReplaceable is its first argument in a generated table.
func nameReplaceable(hash, seed, word uint64) uint64 {
	if replacement != nil {
		return replacement(seed, word)
	}
	return hash
}

func (*nameReducer) draw() {}

const (
	nameNilMessage   = "Name: cannot add to a nil table"
	nameRaceMessage  = "Name: concurrent use"
	nameMaxInline    = 128
	nameSegmentSlots = 512
)

func nameInline(f func()) { f() }

func nameCheckKey(KeyType) {}
