package hash

import (
	"fmt"
	"go/token"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// KeyWord returns the word of the variable key, given the reduction, if the
// key has one.
func (g *Generator) KeyWord(reducer string) emit.Expr {
	switch key := jen.Id("key"); {
	case g.Key.Reduction == nil && !g.Key.Integer():
		return g.pack(g.leaves(key, g.Key.Shape, ""))[0]
	case g.Key.Reduction == nil || g.Key.Shape.Text():
		return g.leaves(key, g.Key.Shape, reducer)[0].value
	}
	return emit.Call(reducer+".word", emit.Atom(jen.Op(g.byAddress("&")).Id("key"), 0))
}

// byAddress returns the given operator if the reducer takes the key by its
// address. A key with an array is in memory anyway, and would be copied.
func (g *Generator) byAddress(op string) string {
	if g.Key.Shape.HasArray() {
		return op
	}
	return ""
}

// A leaf is a part of a key as an unsigned number.
type leaf struct {
	value emit.Expr
	bytes jen.Code // the byte array that it is an element of, if any
	index int
}

// leaves returns the leaves of v, which has the given shape.
func (g *Generator) leaves(v jen.Code, s *plan.Shape, reducer string) []leaf {
	var all []leaf
	switch s.Kind {
	case plan.Struct:
		for _, m := range s.Members {
			all = append(all, g.leaves(g.Member(v, m.Name), m.Shape, reducer)...)
		}
	case plan.Array:
		for i := range s.Len {
			all = append(all, g.leaves(jen.Add(v).Index(jen.Lit(i)), s.Elem, reducer)...)
			if s.Elem.Kind == plan.Int && s.Elem.Bits == 8 && s.Elem.Plain {
				all[i].bytes, all[i].index = v, i
			}
		}
	case plan.Complex:
		part := &plan.Shape{Kind: plan.Float, Bits: s.Bits, Plain: true}
		all = append(g.leaves(jen.Real(v), part, ""), g.leaves(jen.Imag(v), part, "")...)
	default:
		value := g.leafValue(v, s, reducer)
		value.Bits = s.Bits
		all = []leaf{{value: value}}
	}
	return all
}

func (g *Generator) Member(v jen.Code, name string) jen.Code { return jen.Add(v).Dot(g.User(name)) }

// As converts v, which has the given shape, to the predeclared type of that shape.
func As(typeName string, v jen.Code, s *plan.Shape) emit.Expr {
	if s.Plain {
		return emit.Atom(v, 0)
	}
	return emit.Call(typeName, emit.Atom(v, 0))
}

func (g *Generator) leafValue(v jen.Code, s *plan.Shape, reducer string) emit.Expr {
	switch size := fmt.Sprint(s.Bits); {
	case s.Text():
		return emit.Call(reducer+".text", g.TextOf(v, s))
	case s.Kind == plan.Pointer && s.Plain:
		return emit.Call("uint64", emit.Call("uintptr", emit.Call("unsafe.Pointer", emit.Atom(v, 0))))
	case s.Kind == plan.Pointer: // a channel
		return emit.Call("uint64", emit.Atom(jen.Op("*").Parens(jen.Op("*").Uintptr()).Call(jen.Id("unsafe.Pointer").Call(jen.Op("&").Add(v))), 0))
	case s.Kind == plan.Bool:
		return g.callHelper("bool", "nameBit", As("bool", v, s))
	case s.Kind == plan.Float:
		return g.callHelper("float"+size, "nameFloat"+size, As("float"+size, v, s))
	default:
		return As("uint"+size, v, s)
	}
}

// TextOf returns a leaf of text as a string, without a copy.
func (g *Generator) TextOf(v jen.Code, s *plan.Shape) emit.Expr {
	switch s.Kind {
	case plan.Bytes:
		return g.callHelper("string", "nameString", emit.Atom(v, 0))
	case plan.Blob:
		start := jen.Parens(jen.Op("*").Byte()).Call(jen.Id("unsafe.Pointer").Call(jen.Op("&").Add(v)))
		return emit.Call("unsafe.String", emit.Atom(start, 0), emit.Num(s.Len))
	}
	return As("string", v, s)
}

// pack returns the words that some leaves fill.
func (g *Generator) pack(leaves []leaf) []emit.Expr {
	var words [][]emit.Expr
	for end := 0; len(leaves) > 0; {
		first := leaves[0]
		at, value, taken := plan.Place(end, first.value.Bits), first.value, 1
		if first.bytes != nil {
			// Read as many bytes of the array at once as the word has room for.
			for taken < (64-at%64)/8 && taken < len(leaves) && leaves[taken].bytes != nil && leaves[taken].index == first.index+taken {
				taken++
			}
			if taken = 1 << (bits.Len(uint(taken)) - 1); taken > 1 {
				from := jen.Add(first.bytes).Index(jen.Lit(first.index), jen.Empty())
				value = emit.Atom(jen.Id(fmt.Sprint("binary.LittleEndian.Uint", 8*taken)).Call(from), 8*taken)
			}
		}
		if at%64 == 0 {
			words = append(words, nil)
		}
		words[at/64] = append(words[at/64], value.To(64).Shl(at%64))
		end, leaves = at+value.Bits, leaves[taken:]
	}
	packed := make([]emit.Expr, len(words))
	for i, parts := range words {
		packed[i] = emit.Fold(token.OR, parts, 3)
	}
	return packed
}

// BytesAsKey returns the []byte variable key as a string key, without a copy.
func (g *Generator) BytesAsKey() emit.Expr {
	s := g.callHelper("string", "nameString", emit.ID("key"))
	if g.Key.Shape.Plain {
		return s
	}
	return emit.Call("KeyType", s)
}

// keyParts adds all that a key type needs beside the code that hashes words.
func (g *Generator) keyParts() {
	if g.Key.Reduction != nil && !g.OwnReduction {
		g.reduction()
	}
	g.guards()
}

// guards adds the checks that fail once the key type has changed.
func (g *Generator) guards() {
	var static, atStart []jen.Code
	for _, guard := range g.Key.Guards {
		pointer := jen.New(jen.Id("KeyType"))
		part := jen.Code(pointer)
		for i, step := range guard.Path {
			if step != "" {
				part = g.Member(part, step)
			} else {
				part = jen.Add(part).Index(jen.Lit(0))
			}
			if i == len(guard.Path)-1 {
				pointer = jen.Op("&").Add(part)
			}
		}
		switch {
		case guard.Underlying != "":
			static = append(static, jen.Id("_").Op("=").Parens(jen.Op("*").Id(g.User(guard.Underlying))).Call(pointer))
		case guard.Fields == nil:
			static = append(static, jen.Id("_").Op("=").Index(jen.Lit(1)).Struct().Values().Index(jen.Len(pointer).Op("-").Lit(guard.Len)))
		default:
			args := []emit.Expr{emit.Call("reflect.TypeOf", emit.Atom(pointer, 0))}
			for _, name := range guard.Fields {
				args = append(args, emit.ID(g.User(fmt.Sprintf("%q", name))))
			}
			atStart = append(atStart, g.callHelper("fields", "nameCheckFields", args...).Code)
		}
	}
	const advice = "If this fails, the key has changed: run hashgen again to regenerate."
	if len(static) > 0 {
		g.Main().Add(jen.Func().Id("_").Params().Block(append([]jen.Code{emit.Doc(advice).Add(static[0])}, static[1:]...)...))
	}
	if len(atStart) > 0 {
		g.Main().Add(jen.Func().Id("init").Params().Block(atStart...))
	}
}
