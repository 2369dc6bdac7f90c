package trial

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/explain"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/runtime"
)

// standIn returns t for a module that cannot see the user's: its key has the
// same leaves, and its value the same size.
func standIn(t *plan.Type, dir string) *plan.Type {
	s := *t
	s.Name, s.Command, s.Dir, s.Package, s.Test = "Subject", "hashgen -name Subject ", dir, "main", false
	s.Declared, s.Imports, s.Build = nil, nil, nil
	s.Key.Shape = withoutPointers(t.Key.Shape)
	s.Key.Type, s.Key.Guards = spell(s.Key.Shape, t.Class == plan.Map), nil
	if t.Class == plan.Map { // whose speed depends on the key's layout
		s.Key.Type = strings.Replace(s.Key.Type, "struct{", fmt.Sprintf("struct{_ [0]uint%d; ", 8*t.Key.Align), 1)
	}
	if t.Value != nil {
		s.Value = &plan.Value{Type: fmt.Sprintf("[%d]byte", t.Value.Bytes)}
		if t.Value.Basic != nil && t.Value.Basic.Kind() != types.UnsafePointer {
			s.Value.Type = t.Value.Basic.Name()
		} else if t.Value.Bytes%8 == 0 {
			s.Value.Type = fmt.Sprintf("[%d]uint64", t.Value.Bytes/8)
		}
	}
	if t.Class == plan.Static {
		static := *t.Table.Static
		static.Entries, static.Imports, static.From = slices.Clone(static.Entries), nil, nil
		for i, e := range static.Entries {
			if kind := s.Key.Shape.Kind; kind == plan.Array || kind == plan.Blob || kind == plan.Struct {
				static.Entries[i].Key, _ = keyLiteral(s.Key.Shape, e.Leaves)
			}
			static.Entries[i].Value = strconv.Itoa(i)
		}
		s.Table.Static, s.Value = &static, nil
	}
	if s.Value == nil && (t.Class == plan.Perfect || t.Class == plan.Static) {
		s.Value = &plan.Value{Type: "int"}
	}
	return &s
}

// withoutPointers returns a shape with an integer in place of each pointer.
func withoutPointers(s *plan.Shape) *plan.Shape {
	if s == nil {
		return nil
	}
	if s.Kind == plan.Pointer {
		return &plan.Shape{Kind: plan.Int, Bits: 64, Plain: true, Basic: types.Uint64}
	}
	c := *s
	c.Elem, c.Members = withoutPointers(s.Elem), slices.Clone(s.Members)
	for i, m := range c.Members {
		c.Members[i].Shape = withoutPointers(m.Shape)
	}
	return &c
}

// spell returns a type with a shape. If padded, its fields keep their offsets.
func spell(s *plan.Shape, padded bool) string {
	switch s.Kind {
	case plan.Bytes:
		return "[]byte"
	case plan.Array, plan.Blob:
		return fmt.Sprintf("[%d]%s", s.Len, spell(s.Elem, padded))
	case plan.Struct:
		var fields []string
		end := 0
		padTo := func(offset int) {
			if padded && offset > end {
				fields = append(fields, fmt.Sprintf("_ [%d]byte", offset-end))
			}
		}
		for _, m := range s.Members {
			padTo(m.Offset)
			fields, end = append(fields, m.Name+" "+spell(m.Shape, padded)), m.Offset+max(m.Size, m.Bits/8)
		}
		padTo(s.Size)
		return "struct{" + strings.Join(fields, "; ") + "}"
	}
	return types.Typ[s.Basic].Name()
}

// A subject is what the driver's templates know of a spec.
type subject struct {
	Key, Value string // Value is empty for a set or a filter
	Result     string
	Amount     string // the type of what a sketch adds to a key, if it counts
	Params     string // a runtime.Params, in Go
	Seed       uint64
	Fixed      bool     // the hash is a function, not a type
	Kernels    []string // those that this CPU can run

	Integer, Text, Bytes, Comparable bool

	Filter, Perfect, Static, Narrow, Map, Generic bool
}

func describe(t *plan.Type) subject {
	h, shape := &t.Hash, t.Key.Shape
	s := subject{
		Key: t.Key.Type, Result: fmt.Sprint("uint", h.ResultBits()), Seed: 1, Fixed: t.Seed != nil,
		Params:  fmt.Sprintf("%#v", runtime.Params{Family: h.Family.Name, W: h.W, L: h.L, M: h.M, T: h.T, Chunk: h.Chunk, Prime: h.Prime}),
		Integer: t.Key.Integer(), Text: shape.Kind == plan.String, Bytes: shape.Kind == plan.Bytes, Comparable: !shape.Has(plan.Bytes),
	}
	if s.Fixed {
		s.Seed = *t.Seed
	}
	for _, k := range h.Kernels[:explain.Runnable(h.Kernels)] {
		s.Kernels = append(s.Kernels, k.Name)
	}
	if t.Class != plan.BareHash {
		s.Filter, s.Perfect, s.Static = t.Class == plan.Filter, t.Table.Kind.Class == plan.Perfect, t.Class == plan.Static
		s.Amount = t.Table.Kind.Amount
		s.Narrow = t.Table.Narrow || t.Hash.W < t.Key.Bits
	}
	if t.Value != nil {
		s.Value = t.Value.Type
	}
	if s.Map, s.Generic = t.Class == plan.Map, t.IsGeneric(); s.Generic {
		s.Value = "uint64"
	}
	return s
}
