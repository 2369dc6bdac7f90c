package mapbody

import "unsafe"

// A nameBox holds a large value, and its entry only a pointer, so that free
// slots stay small.
type nameBox[ValueType any] struct {
	value ValueType
	next  *nameBox[ValueType] // in the list of spare boxes
}

// newBox returns a box with the zero value.
func (m *Name[ValueType]) newBox() *nameBox[ValueType] {
	t := m.state.table
	box := (*nameBox[ValueType])(t.spareBox)
	if box == nil {
		return new(nameBox[ValueType])
	}
	t.spareBox, box.next = unsafe.Pointer(box.next), nil
	t.spareBoxes--
	return box
}

// keepBoxes makes the box of every entry a spare.
func (m *Name[ValueType]) keepBoxes() {
	t := m.state.table
	t.eachEntry(func(entry unsafe.Pointer, _ int) {
		box := *(**nameBox[ValueType])(entry)
		*box = nameBox[ValueType]{next: (*nameBox[ValueType])(t.spareBox)}
		t.spareBox = unsafe.Pointer(box)
		t.spareBoxes++
	})
}

// nameFound returns what a lookup gives for an entry: a writer gets the entry,
// and a reader the place of the value.
func nameFound(entry unsafe.Pointer, t *nameTable, writing bool) unsafe.Pointer {
	if t.boxed && !writing {
		return *(*unsafe.Pointer)(entry)
	}
	return entry
}
