package body

import "unsafe"

// nameBoxed reports whether values of a type are kept in boxes. The compiler
// works that out, and drops the code for the other case.
func nameBoxed[ValueType any]() bool { return unsafe.Sizeof(*(*ValueType)(nil)) > nameMaxInline }

// nameIsBoxNumber tells the number of a box from a value that needs one.
func nameIsBoxNumber[SlotType any]() bool { return unsafe.Sizeof(*(*SlotType)(nil)) == 4 }

// nameBoxedState gives the state of a map with boxes its true type, in which
// entries hold numbers. The two types differ only in what their pointers lead to.
func nameBoxedState[ValueType any](s *nameState[ValueType, ValueType]) *nameState[ValueType, uint32] {
	return (*nameState[ValueType, uint32])(unsafe.Pointer(s))
}

// nameAs converts a pointer, where two type parameters stand for the same type.
func nameAs[To, From any](p *From) *To { return (*To)(unsafe.Pointer(p)) }
