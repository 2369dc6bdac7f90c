package body

// box returns a pointer to the number of the entry's box.
func (e *nameEntry[SlotType]) box() *uint32 { return nameAs[uint32](&e.value) }
