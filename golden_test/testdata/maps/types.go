package user

// A Flow is 14 bytes, with one of padding.
type Flow struct {
	From, To [4]byte
	In, Out  uint16
	Protocol uint8
}

// Large is too large to be kept in an entry.
type Large [17]uint64

// A Label holds a string by reference, beside a number that has two zeros.
type Label struct {
	Text   string
	Weight float64
}
