package hash

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// A key of more words than this is read in loops.
const maxUnrolledWords = 16

func reducerMethod(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("r").Op("*").Id("nameReducer")).Id(name)
}

// reduction adds nameReducer. docs/keys.md defines what it computes.
func (g *Generator) reduction() {
	red, f := g.Key.Reduction, g.Main()
	if red.Opaque {
		g.Names["nameOpaque"] = g.Helper("reducer")
		f.Include(Body, "opaque")
		return
	}
	f.Add(emit.Doc("nameReducer is the random function that reduces a key to 64 bits.").Type().Id("nameReducer").Struct(structFields(red.Fields)...))
	if !g.Key.Shape.Text() {
		var b emit.Block
		g.ReduceWords(&b, foldWords)
		f.Add(reducerMethod("word").Params(jen.Id("key").Op(g.byAddress("*")).Id("KeyType")).Uint64().Block(b.Code...))
	}
	if red.Text {
		g.textParts()
	}
	f.Include(Body, "shift")
	if g.Seed != nil {
		f.Add(jen.Var().Id("nameFixedReducer").Op("=").Add(g.stateLiteral("nameReducer", &red.State, g.fixedReducer)))
	} else {
		f.Add(drawMethod(reducerMethod("draw"), g.drawState("r", &red.State)))
	}
}

// A Fold returns the word that stands for two.
type Fold func(hi, lo emit.Expr) emit.Expr

// ReduceWords adds the statements that return the word of the variable key. They
// use the field offsets and the method text of a reducer r.
func (g *Generator) ReduceWords(b *emit.Block, fold Fold) {
	if g.Key.Reduction.Words <= maxUnrolledWords {
		ReduceUnrolled(b, g.pack(g.leaves(jen.Id("key"), g.Key.Shape, "r")), fold)
	} else {
		g.loopedWords(b, fold)
	}
}

// ReduceUnrolled is ReduceWords for a few given words.
func ReduceUnrolled(b *emit.Block, words []emit.Expr, fold Fold) {
	if len(words) == 1 {
		b.Returns(words[0])
		return
	}
	hi, lo := b.Let("hi", words[0]), b.Let("lo", words[1])
	for i := 2; i < len(words); i += 2 {
		second := emit.ID("r.offsets").At(emit.Num(i - 1))
		if i+1 < len(words) {
			second = second.Add(words[i+1])
		}
		addProduct(b, emit.ID("r.offsets").At(emit.Num(i-2)).Add(words[i]), second)
	}
	b.Returns(fold(hi, lo))
}

func addProduct(b *emit.Block, x, y emit.Expr) { addPair(b, emit.Call("bits.Mul64", x, y)) }

// addPair adds the two results of a call to hi and lo.
func addPair(b *emit.Block, product emit.Expr) {
	upper, lower := b.Let2("upper", "lower", product)
	b.Let2("hi", "lo", emit.ID("hi").Add(upper), emit.ID("lo").Add(lower))
}

func foldWords(hi, lo emit.Expr) emit.Expr {
	return hi.Add(emit.Call("nameMultiplyShift", emit.ID("r.fold").Address(), lo))
}

func (g *Generator) loopedWords(b *emit.Block, fold Fold) {
	pairs := plan.Ceil(g.Key.Reduction.Words, 2)
	b.Add(jen.Var().Id("words").Index(jen.Lit(2 * pairs)).Uint64())
	b.Add(jen.Id("end").Op(":=").Uint().Call(jen.Lit(0)))
	g.appendLeaves(b, jen.Id("key"), g.Key.Shape, 0)
	b.Gap()
	words, offsets := emit.ID("words"), emit.ID("r.offsets")
	hi, lo := b.Let2("hi", "lo", words.At(emit.Num(0)), words.At(emit.Num(1)))
	b.Each("i", pairs-1, func(i emit.Expr) {
		plus := func(n int) emit.Expr { return emit.Num(2).Mul(i).Add(emit.Num(n)) }
		addProduct(b, offsets.At(emit.Num(2).Mul(i)).Add(words.At(plus(2))), offsets.At(plus(1)).Add(words.At(plus(3))))
	})
	b.Returns(fold(hi, lo))
}

// appendLeaves adds the statements that put the leaves of v into words.
func (g *Generator) appendLeaves(b *emit.Block, v jen.Code, s *plan.Shape, depth int) {
	switch s.Kind {
	case plan.Struct:
		for _, m := range s.Members {
			g.appendLeaves(b, g.Member(v, m.Name), m.Shape, depth)
		}
	case plan.Array:
		b.Each(fmt.Sprint("i", depth), s.Len, func(i emit.Expr) { g.appendLeaves(b, jen.Add(v).Index(i.Code), s.Elem, depth+1) })
	default:
		for _, l := range g.leaves(v, s, "r") {
			b.Update(emit.ID("end"), "=", g.callHelper("append", "namePackBits", emit.Atom(jen.Id("words").Index(jen.Op(":")), 0), emit.ID("end"), l.value.To(64), emit.Num(s.Bits)))
		}
	}
}
