package plan

// A MapTable is what is special to -table map.
type MapTable struct {
	Generic   bool // the value is a type parameter
	Boxed     bool // the value is too large to be kept in its entry
	ByAddress bool // keys are passed as pointers, since Go would copy them through memory
	Owned     bool // the keys are strings, and the map keeps copies of them

	SegmentSlots int // the most slots that are allocated together

	// Pieces, if there are any, are the loads by which the key is read as bytes.
	Pieces []Piece
}

// A Piece is 1, 2, 4 or 8 bytes of a key, and their place among its words.
type Piece struct {
	Offset, Size int // in memory
	Bit          int // counted over consecutive words
}

// MayBox reports whether any table of this type keeps its values apart.
func (m *MapTable) MayBox() bool { return m.Generic || m.Boxed }

// MapMaxInline is the most bytes of a value that is kept in its entry.
const MapMaxInline = 128

// MapExtras are the methods that a map leaves out if the user has one of that name.
var MapExtras = []string{"At", "Ref", "PutBytes", "UpsertBytes", "DeleteBytes", "AddBytes"}
