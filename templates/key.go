package templates

import (
	"fmt"
	"go/token"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// keyWord returns the word of the variable key, given the reduction, if the
// key has one.
func (g *generator) keyWord(reducer string) expr { return g.keyWordBy(reducer, g.byAddress("&")) }

// keyWordBy is keyWord with the operator that gives the reducer its argument.
func (g *generator) keyWordBy(reducer, operator string) expr {
	switch key := jen.Id("key"); {
	case g.Key.Reduction == nil && !g.Key.Integer():
		return g.pack(g.leaves(key, g.Key.Shape, ""))[0]
	case g.Key.Reduction == nil || g.Key.Shape.Text():
		return g.leaves(key, g.Key.Shape, reducer)[0].value
	}
	return call(reducer+".word", id(operator+"key"))
}

// byAddress returns the given operator if the reducer takes the key by its
// address. A key with an array is in memory anyway, and would be copied.
func (g *generator) byAddress(op string) string {
	if g.Key.Shape.HasArray() {
		return op
	}
	return ""
}

// A leaf is a part of a key as an unsigned number.
type leaf struct {
	value expr
	bytes jen.Code // the byte array that it is an element of, if any
	index int
}

// leaves returns the leaves of v, which has the given shape.
func (g *generator) leaves(v jen.Code, s *plan.Shape, reducer string) []leaf {
	var all []leaf
	switch s.Kind {
	case plan.Struct:
		for _, m := range s.Members {
			all = append(all, g.leaves(g.member(v, m.Name), m.Shape, reducer)...)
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
		value.bits = s.Bits
		all = []leaf{{value: value}}
	}
	return all
}

func (g *generator) member(v jen.Code, name string) jen.Code { return jen.Add(v).Dot(g.user(name)) }

// as converts v, which has the given shape, to the predeclared type of that shape.
func as(typeName string, v jen.Code, s *plan.Shape) expr {
	if s.Plain {
		return atom(v, 0)
	}
	return call(typeName, atom(v, 0))
}

func (g *generator) leafValue(v jen.Code, s *plan.Shape, reducer string) expr {
	switch size := fmt.Sprint(s.Bits); {
	case s.Text():
		return call(reducer+".text", g.textOf(v, s))
	case s.Kind == plan.Pointer && s.Plain:
		return call("uint64", call("uintptr", call("unsafe.Pointer", atom(v, 0))))
	case s.Kind == plan.Pointer: // a channel
		return call("uint64", atom(jen.Op("*").Parens(jen.Op("*").Uintptr()).Call(jen.Id("unsafe.Pointer").Call(jen.Op("&").Add(v))), 0))
	case s.Kind == plan.Bool:
		return g.helper("bool", "nameBit", as("bool", v, s))
	case s.Kind == plan.Float:
		return g.helper("float"+size, "nameFloat"+size, as("float"+size, v, s))
	default:
		return as("uint"+size, v, s)
	}
}

// textOf returns a leaf of text as a string, without a copy.
func (g *generator) textOf(v jen.Code, s *plan.Shape) expr {
	switch s.Kind {
	case plan.Bytes:
		return g.helper("string", "nameString", atom(v, 0))
	case plan.Blob:
		start := jen.Parens(jen.Op("*").Byte()).Call(jen.Id("unsafe.Pointer").Call(jen.Op("&").Add(v)))
		return call("unsafe.String", atom(start, 0), num(s.Len))
	}
	return as("string", v, s)
}

// pack returns the words that some leaves fill.
func (g *generator) pack(leaves []leaf) []expr {
	var words [][]expr
	for end := 0; len(leaves) > 0; {
		first := leaves[0]
		at, value, taken := plan.Place(end, first.value.bits), first.value, 1
		if first.bytes != nil {
			// Read as many bytes of the array at once as the word has room for.
			for taken < (64-at%64)/8 && taken < len(leaves) && leaves[taken].bytes != nil && leaves[taken].index == first.index+taken {
				taken++
			}
			if taken = 1 << (bits.Len(uint(taken)) - 1); taken > 1 {
				from := jen.Add(first.bytes).Index(jen.Lit(first.index), jen.Empty())
				value = atom(jen.Id(fmt.Sprint("binary.LittleEndian.Uint", 8*taken)).Call(from), 8*taken)
			}
		}
		if at%64 == 0 {
			words = append(words, nil)
		}
		words[at/64] = append(words[at/64], value.to(64).shl(at%64))
		end, leaves = at+value.bits, leaves[taken:]
	}
	packed := make([]expr, len(words))
	for i, parts := range words {
		packed[i] = fold(token.OR, parts, 3)
	}
	return packed
}

// bytesAsKey returns the []byte variable key as a string key, without a copy.
func (g *generator) bytesAsKey() expr {
	s := g.helper("string", "nameString", id("key"))
	if g.Key.Shape.Plain {
		return s
	}
	return call("KeyType", s)
}

// keyParts adds all that a key type needs beside the code that hashes words.
func (g *generator) keyParts() {
	if g.Key.Reduction != nil {
		g.reduction()
	}
	g.guards()
}

// guards adds the checks that fail once the key type has changed.
func (g *generator) guards() {
	var static, atStart []jen.Code
	for _, guard := range g.Key.Guards {
		pointer := jen.New(jen.Id("KeyType"))
		part := jen.Code(pointer)
		for i, step := range guard.Path {
			if step != "" {
				part = g.member(part, step)
			} else {
				part = jen.Add(part).Index(jen.Lit(0))
			}
			if i == len(guard.Path)-1 {
				pointer = jen.Op("&").Add(part)
			}
		}
		switch {
		case guard.Underlying != "":
			static = append(static, jen.Id("_").Op("=").Parens(jen.Op("*").Id(g.user(guard.Underlying))).Call(pointer))
		case guard.Fields == nil:
			static = append(static, jen.Id("_").Op("=").Index(jen.Lit(1)).Struct().Values().Index(jen.Len(pointer).Op("-").Lit(guard.Len)))
		default:
			args := []expr{call("reflect.TypeOf", atom(pointer, 0))}
			for _, name := range guard.Fields {
				args = append(args, id(g.user(fmt.Sprintf("%q", name))))
			}
			atStart = append(atStart, g.helper("fields", "nameCheckFields", args...).code)
		}
	}
	const advice = "If this fails, the key has changed: run hashgen again to regenerate."
	if len(static) > 0 {
		g.main().add(jen.Func().Id("_").Params().Block(append([]jen.Code{doc(advice).Add(static[0])}, static[1:]...)...))
	}
	if len(atStart) > 0 {
		g.main().add(jen.Func().Id("init").Params().Block(atStart...))
	}
}
