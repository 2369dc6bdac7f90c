package asm

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// A plainKey is a key of integers and bools. docs/keys.md defines its word.
type plainKey struct {
	plan.Key
	pieces    []plan.Piece
	byAddress bool
	address   reg.Register // of the key, or nil for an argument that is an integer
}

func (k *plainKey) size() int { return max(k.Shape.Size, k.Shape.Bits/8) }

func (k *plainKey) signature() string {
	if k.byAddress {
		return "*byte"
	}
	if k.Shape.Size == 0 {
		return fmt.Sprint("uint", k.Shape.Bits)
	}
	return fmt.Sprintf("[%d]uint%d", k.Shape.Size/k.Align, 8*k.Align)
}

func (k *plainKey) load(l *lookup, address reg.Register) {
	switch k.address = address; {
	case address != nil:
	case k.byAddress:
		k.address = l.get(l.argument("key"))
	case k.Shape.Size > 0:
		k.address = l.GP64()
		start := l.address(l.ir.Signature.Params().Lookup("key").Index(0))
		start.Symbol.Name = "key"
		l.do(x86.LEAQ(start, k.address))
	}
}

// read returns a piece of the key, with zeros above it.
func (k *plainKey) read(l *lookup, p plan.Piece) reg.GPVirtual {
	var from operand.Mem
	if k.address == nil {
		from = l.argument("key")
	} else {
		from = at(k.address, p.Offset)
	}
	r := l.GP64()
	switch p.Size {
	case 1:
		l.do(x86.MOVBLZX(from, r.As32()))
	case 2:
		l.do(x86.MOVWLZX(from, r.As32()))
	case 4:
		l.do(x86.MOVL(from, r.As32()))
	default:
		l.do(x86.MOVQ(from, r))
	}
	return r
}

// packed returns one of the key's words, or nil if it has fewer.
func (k *plainKey) packed(l *lookup, i int) (word reg.GPVirtual) {
	for _, p := range k.pieces {
		if p.Bit/64 != i {
			continue
		}
		piece := k.read(l, p)
		if word == nil {
			word = piece
		} else {
			l.do(x86.SHLQ(imm(p.Bit%64), piece))
			l.do(x86.ORQ(piece, word))
		}
	}
	return word
}

func (k *plainKey) word(l *lookup, _ operand.LabelRef) reg.GPVirtual {
	if k.Reduction == nil {
		return k.packed(l, 0)
	}
	l.comment("Reduce the key's %d words to one.", k.Reduction.Words)
	hi, lo, reducer := k.packed(l, 0), k.packed(l, 1), l.get(field(l.table, "table_reducer"))
	for i := 2; i < k.Reduction.Words; i += 2 {
		l.addProduct(hi, lo, k.packed(l, i), k.packed(l, i+1), at(reducer, k.Reduction.Offset("offsets")+8*(i-2)))
	}
	l.addShifted(hi, lo, at(reducer, k.Reduction.Offset("fold")))
	return hi
}

func (k *plainKey) compare(l *lookup, stored operand.Mem, differs operand.LabelRef) {
	for _, p := range k.pieces {
		piece, theirs := k.read(l, p), stored.Offset(p.Offset)
		switch p.Size {
		case 1:
			l.do(x86.CMPB(piece.As8(), theirs))
		case 2:
			l.do(x86.CMPW(piece.As16(), theirs))
		case 4:
			l.do(x86.CMPL(piece.As32(), theirs))
		default:
			l.do(x86.CMPQ(piece, theirs))
		}
		l.do(x86.JNE(differs))
	}
}

// addProduct adds to hi and lo the halves of (x + k₀)·(y + k₁), where k₀ and k₁
// are at coefficients. A nil y is 0.
func (l *lookup) addProduct(hi, lo reg.Register, x, y operand.Op, coefficients operand.Mem) {
	second := l.get(coefficients.Offset(8))
	if y != nil {
		l.do(x86.ADDQ(y, second))
	}
	l.do(x86.MOVQ(x, reg.RAX))
	l.do(x86.ADDQ(coefficients, reg.RAX))
	l.do(x86.MULQ(second))
	l.do(x86.ADDQ(reg.RDX, hi))
	l.do(x86.ADDQ(reg.RAX, lo))
}

// addShifted adds to hi the top word of a·lo mod 2¹²⁸. It overwrites lo.
func (l *lookup) addShifted(hi, lo reg.Register, a operand.Mem) {
	l.do(x86.MOVQ(lo, reg.RAX))
	l.do(x86.MULQ(a))
	l.do(x86.IMULQ(a.Offset(8), lo))
	l.do(x86.ADDQ(lo, hi))
	l.do(x86.ADDQ(reg.RDX, hi))
}
