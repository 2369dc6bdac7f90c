package user

// Keys that a kernel must read in odd pieces.
type (
	Packed struct {
		A uint8
		B [5]byte
		C int16
		D [3]int8
		E bool
	}
	Gappy struct {
		A int8
		B int32
		C bool
	}
	Ports struct {
		From, To [4]byte
		In, Out  uint16
		Protocol uint8
	}
	Holes struct {
		_ uint8
		A uint8
		_ [3]uint16
		B int64
		_ uint32
		C [3]byte
	}
	Wrapped struct{ Inner struct{ N int16 } }
	Aligned struct {
		_    [0]uint64
		A, B int8
	}
	Ends struct {
		A    uint32
		None struct{}
	}
	Nine struct{ A, B, C, D, E, F, G, H, I int8 }
)
