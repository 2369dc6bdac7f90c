package plan

import (
	"go/types"
	"slices"
)

// A Key is a key type and the way it becomes the word that a family hashes.
// docs/keys.md defines that way.
type Key struct {
	Type      string // a type expression
	Shape     *Shape
	Align     int        // in bytes, on amd64
	Bits      int        // width of the word
	Reduction *Reduction // nil if the key fits in the word
	Guards    []Guard

	HiddenFromJSON bool // encoding/json may leave out a part, or decode it as another type
}

// Stable reports whether equal keys have the same word in every process.
func (k Key) Stable() bool { return !k.Shape.Has(Pointer, Opaque) }

// Integer reports whether the key is its own word.
func (k Key) Integer() bool { return k.Shape.Kind == Int }

// A Kind is a kind of Shape.
type Kind int

// The kinds. String, Bytes and Blob are text.
const (
	Int Kind = iota
	Bool
	Float
	Complex
	String
	Bytes // a []byte
	Blob  // a long array of 8-bit integers
	Array
	Struct
	Pointer // or a channel: an address
	Opaque  // a whole key that only maphash.Comparable can read
)

// A Shape is what hashing reads of a type.
type Shape struct {
	Kind               Kind
	Bits               int             // of a leaf, or of each part of a complex number
	Plain              bool            // the type is the predeclared unsigned integer, float, bool or string, or any pointer
	Basic              types.BasicKind // of a number, bool or string
	Len                int             // of an Array or Blob
	Size               int             // of an Array or Struct in bytes, on amd64
	Elem               *Shape
	Floats, Interfaces bool     // whether an Opaque key holds any
	Members            []Member // those of a Struct's fields that have leaves
}

// A Member is a field of a struct.
type Member struct {
	Name   string
	Offset int // in bytes, on amd64
	*Shape
}

// HasArray reports whether s has an array that Go keeps in memory, and never in registers.
func (s *Shape) HasArray() bool {
	return s.Len > 1 || s.Kind == Array && s.Elem.HasArray() || slices.ContainsFunc(s.Members, func(m Member) bool { return m.HasArray() })
}

// Text reports whether s is a leaf of bytes.
func (s *Shape) Text() bool { return s.Kind == String || s.Kind == Bytes || s.Kind == Blob }

// Leaves calls visit for each leaf in order, and twice for a complex number.
func (s *Shape) Leaves(visit func(leaf *Shape)) {
	switch s.Kind {
	case Array:
		for range s.Len {
			s.Elem.Leaves(visit)
		}
	case Struct:
		for _, m := range s.Members {
			m.Leaves(visit)
		}
	case Complex:
		visit(s)
		visit(s)
	default:
		visit(s)
	}
}

// Has reports whether s has a leaf of one of the given kinds.
func (s *Shape) Has(kinds ...Kind) bool {
	found := false
	s.Leaves(func(leaf *Shape) {
		for _, kind := range kinds {
			found = found || leaf.Kind == kind
		}
	})
	return found
}

// Place returns the position of a leaf of the given bits when the leaves before
// it end at the given position. Positions count bits over consecutive words.
func Place(end, bits int) int {
	if end%64+bits > 64 {
		return Ceil(end, 64) * 64
	}
	return end
}

// A Reduction is the random function that takes a long key to 64 bits.
type Reduction struct {
	State
	Words   int      // that the key's leaves fill
	Opaque  bool     // it is maphash.Comparable
	Text    bool     // some of those stand for text
	Kernels []Kernel // for long text
	Caveat  string   // what it adds to a guarantee about words
	Longest int      // if not 0, no longer text is ever hashed
}

// MaxShortText is the length up to which text is reduced without the kernels.
const MaxShortText = 256

// Reaches reports whether text of more than n bytes can be hashed.
func (r *Reduction) Reaches(n int) bool { return r.Longest == 0 || r.Longest > n }

// A Guard is a check that part of the key type is still what it was.
type Guard struct {
	Path       []string // field names, or "" for an array's first element
	Underlying string   // its underlying type, if the package can write that
	Len        int      // otherwise, the length of an array
	Fields     []string // or the field names of a struct
}

// A Value is the type of a map's values.
type Value struct {
	Type      string // a type expression
	Bytes     int    // its size on amd64
	Interface bool
	Basic     *types.Basic // its underlying type, if that is predeclared
}
