package hash

import (
	"go/token"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// expandMatrix derives from the rows of xor-matrix the tables that hash by it.
func expandMatrix(b *emit.Block, h *plan.Hash, fixed bool) {
	field := func(name string) emit.Expr { return emit.Atom(jen.Id("h").Dot(name), h.Field(name).Elem) }
	expand := func(name string, chunk int) {
		table, v := field(name), emit.Atom(jen.Id("v"), 0)
		b.Update(table.At(emit.Num(0), emit.Num(0)), "=", field("b"))
		b.Each("i", h.Field(name).Dims[0], func(i emit.Expr) {
			b.Nest(jen.For(jen.Id("v").Op(":=").Uint().Call(jen.Lit(1)), v.Op(token.LSS, emit.Num(1<<chunk)).Code, jen.Id("v").Op("++")), func() {
				row := field("y").At(emit.Num(chunk).Mul(i).Add(emit.Call("bits.TrailingZeros", v)))
				b.Update(table.At(i, v), "=", table.At(i, v.And(v.Sub(emit.Num(1)))).Xor(row))
			})
		})
	}
	if !fixed {
		expand("t", 8)
	}
	if h.Field("nibbles").Elem != 0 {
		expand("nibbles", 4)
	}
	if h.Field("blocks").Elem == 0 {
		return
	}
	b.Gap("Byte 7-r of a block holds the key bits that make up result bit r.")
	b.Each("i", h.W, func(i emit.Expr) {
		b.Each("r", h.L, func(r emit.Expr) {
			eight := emit.Num(8)
			bit := field("y").At(i).Op(token.SHR, r).And(emit.Num(1)).To(64)
			place := emit.Num(56).Sub(r.Rem(eight).Mul(eight)).Add(i.Rem(eight))
			b.Update(field("blocks").At(i.Op(token.QUO, eight), r.Op(token.QUO, eight)), "|=", bit.Op(token.SHL, place))
		})
	})
}

// matrixTables adds the tables that expandMatrix derives for a drawn hash.
func matrixTables(fixed map[string][]wide, h *plan.Hash) {
	entries := make([]wide, h.Field("t").Len())
	entries[0] = fixed["b"][0]
	for i := range entries {
		if table, v := i/256, uint(i%256); v != 0 {
			entries[i].lo = entries[256*table+int(v&(v-1))].lo ^ fixed["y"][8*table+bits.TrailingZeros(v)].lo
		}
	}
	fixed["t"] = entries
}

func matrixValue(v Evaluator, x uint64) uint64 {
	rows, sum := v.fixed["y"], v.fixed["b"][0].lo
	for ; x != 0; x &= x - 1 {
		sum ^= rows[bits.TrailingZeros64(x)].lo
	}
	return sum
}
