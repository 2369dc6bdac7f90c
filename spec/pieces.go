package spec

import (
	"math/bits"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// A key of more bytes or loads than these is read field by field.
const (
	maxPiecedBytes = 64
	maxPieces      = 12
)

// pieces returns the loads that read a key. It returns nil unless that is a small
// one of integers and bools, with an array, and laid out alike on every platform.
//
// A load that spans two recent stores stalls the CPU, so they follow the way
// Go copies such a key: in blocks, of which the last overlaps the one before.
func pieces(key plan.Key) []plan.Piece {
	shape := key.Shape
	if !shape.HasArray() || key.Align > 4 || shape.Size > maxPiecedBytes || shape.Has(plan.Float, plan.Complex, plan.Blob) {
		return nil
	}
	lastBlock := shape.Size - min(16, 1<<bits.Len(uint(shape.Size))/2)
	var runs, loads []plan.Piece
	end := 0
	eachLeaf(shape, 0, func(leaf *plan.Shape, offset int) {
		next := plan.Piece{Offset: offset, Size: leaf.Bits / 8, Bit: plan.Place(end, leaf.Bits)}
		end = next.Bit + leaf.Bits
		if len(runs) > 0 && next.Bit%64 != 0 && offset != lastBlock {
			if run := &runs[len(runs)-1]; run.Offset+run.Size == offset {
				run.Size += next.Size
				return
			}
		}
		runs = append(runs, next)
	})
	for _, run := range runs {
		for run.Size > 0 {
			size := 1 << (bits.Len(uint(run.Size)) - 1)
			loads = append(loads, plan.Piece{Offset: run.Offset, Size: size, Bit: run.Bit})
			run = plan.Piece{Offset: run.Offset + size, Size: run.Size - size, Bit: run.Bit + 8*size}
		}
	}
	if len(loads) > maxPieces {
		return nil
	}
	return loads
}

// eachLeaf visits the leaves of a shape that starts at an offset, with theirs.
func eachLeaf(s *plan.Shape, offset int, visit func(leaf *plan.Shape, offset int)) {
	switch s.Kind {
	case plan.Array:
		for i := range s.Len {
			eachLeaf(s.Elem, offset+i*s.Size/s.Len, visit)
		}
	case plan.Struct:
		for _, m := range s.Members {
			eachLeaf(m.Shape, offset+m.Offset, visit)
		}
	default:
		visit(s, offset)
	}
}
