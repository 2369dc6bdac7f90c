package hash

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// hashStruct returns the declaration of nameHash.
func (g *Generator) hashStruct() jen.Code {
	return jen.Type().Id("nameHash").Struct(structFields(g.H.Fields)...)
}

func structFields(fields []plan.Field) []jen.Code {
	var list []jen.Code
	for _, f := range fields {
		field, comment := jen.Id(f.Name).Add(fieldType(f)), f.Doc
		if f.Elem == 128 {
			comment = joinNonEmpty(comment, "; ", "low word first")
		}
		if comment != "" {
			field.Comment(comment)
		}
		list = append(list, field)
	}
	return list
}

func joinNonEmpty(a, between, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + between + b
}

func fieldType(f plan.Field) *jen.Statement {
	if f.Type != "" {
		return jen.Id(f.Type)
	}
	t := jen.Null()
	for _, d := range f.Dims {
		t.Index(jen.Lit(d))
	}
	if f.Elem == 128 {
		return t.Index(jen.Lit(2)).Uint64()
	}
	return t.Add(emit.UintN(f.Elem))
}

// drawState returns the statements that fill a state, held in the named
// variable, from the random source src.
func (g *Generator) drawState(self string, state *plan.State) *emit.Block {
	b := new(emit.Block)
	for _, d := range state.Draws {
		entry := func(i *emit.Expr) {
			for _, part := range d.Parts {
				f := state.Field(part.Field)
				g.drawPart(b, entryOf(self, f, part.Start, i), f, part)
			}
		}
		if d.Count == 1 {
			entry(nil)
		} else {
			b.Each("i", d.Count, func(i emit.Expr) { entry(&i) })
		}
	}
	return b
}

func drawMethod(head *jen.Statement, b *emit.Block) jen.Code {
	return emit.Doc("draw takes the coefficients from src.").Add(head).Params(jen.Id("src").Id("rand.Source")).Block(b.Code...)
}

// draw adds the method that fills a hash from a random source.
func (g *Generator) draw() {
	b := g.drawState("h", &g.H.State)
	if g.prepares() {
		b.Add(jen.Id("h.prepare").Call())
	}
	if g.H.Field("r").Type != "" {
		b.Add(jen.Id("h.r.draw").Call(jen.Id("src")))
	}
	g.Main().Add(drawMethod(g.Function("draw"), b))
	g.prepare()
}

// drawPart adds the statement that draws a part into dst, an entry of f.
func (g *Generator) drawPart(b *emit.Block, dst emit.Expr, f plan.Field, part plan.Part) {
	assign := "="
	if part.Merge {
		assign = "|="
	}
	src, next := emit.ID("src"), emit.Call("src.Uint64")
	switch {
	case part.Below != nil && f.Elem == 128:
		b.Update(dst, assign, g.callHelper("residue", "nameRandomMod89", src, emit.Num(part.Least)))
	case part.Below != nil:
		value := g.callHelper("below", "nameRandomBelow", src, emit.Number(part.Below.Uint64()-part.Least))
		if part.Least != 0 {
			value = emit.Num(part.Least).Add(value)
		}
		b.Update(dst, assign, value)
	case f.Elem == 128:
		lo, hi := next, next
		if part.Shift > 0 {
			lo, hi = b.Let2("lo", "hi", next, next)
			lo, hi = lo.Shl(part.Shift), hi.Shl(part.Shift).Or(lo.Shr(64-part.Shift))
		}
		b.Update(dst, assign, emit.Atom(fieldType(plan.Field{Elem: 128}).Values(lo.Code, hi.Code), 0))
	default:
		value := next.To(f.Elem)
		if part.Odd {
			value = value.Or(emit.Num(1))
		}
		if part.Bits+part.Shift < f.Elem {
			value = value.Low(part.Bits)
		}
		b.Update(dst, assign, value.Shl(part.Shift))
	}
}

// entryOf returns entry start+i of a field, counting row by row.
func entryOf(self string, f plan.Field, start int, i *emit.Expr) emit.Expr {
	field := emit.Atom(jen.Id(self).Dot(f.Name), f.Elem)
	switch {
	case len(f.Dims) == 0:
		return field
	case i == nil:
		return field.At(emit.Num(start))
	}
	n := *i
	if start != 0 {
		n = emit.Num(start).Add(n)
	}
	if len(f.Dims) == 1 {
		return field.At(n)
	}
	return field.At(n.Op(token.QUO, emit.Num(f.Dims[1])), n.Rem(emit.Num(f.Dims[1])))
}

// prepares reports whether the hash has fields that are derived from others.
func (g *Generator) prepares() bool {
	if g.fixed != nil && len(g.H.Kernels) == 0 { // only kernels need any
		return false
	}
	return len(g.H.Planes) > 0 || families[g.H.Family].prepare != nil
}

// prepare adds the method that derives those fields.
func (g *Generator) prepare() {
	if !g.prepares() {
		return
	}
	var b emit.Block
	if own := families[g.H.Family].prepare; own != nil {
		own(&b, g.H, g.fixed != nil)
	}
	for _, p := range g.H.Planes {
		planes, source := g.H.Field(p.Field), g.H.Field(p.Source)
		b.Each("i", source.Dims[0], func(i emit.Expr) {
			b.Each("v", planes.Dims[2], func(v emit.Expr) {
				char, index := i, v
				if p.Group > 1 {
					char = i.Op(token.QUO, emit.Num(p.Group))
					index = v.Op(token.SHR, i.Rem(emit.Num(p.Group)).Mul(emit.Num(p.Chunk)))
				}
				if planes.Dims[2] > source.Dims[1] {
					index = index.Rem(emit.Num(source.Dims[1]))
				}
				entry := b.Let("entry", emit.Atom(jen.Id("h").Dot(p.Source), source.Elem).At(i, index).Shr(p.Shift))
				b.Each("b", planes.Dims[1], func(n emit.Expr) {
					b.Update(emit.Atom(jen.Id("h").Dot(p.Field), 8).At(char, n, v), "^=", entry.Op(token.SHR, emit.Num(8).Mul(n)).To(8))
				})
			})
		})
	}
	f := g.Main()
	if g.fixed != nil {
		f = g.File(plan.AMD64File)
	}
	f.Add(emit.Doc("prepare derives the other fields from the coefficients.").Func().Params(jen.Id("h").Op("*").Id("nameHash")).Id("prepare").Params().Block(b.Code...))
}
