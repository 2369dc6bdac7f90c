package fastmap

import (
	"fmt"
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// load returns a piece of the key that a variable points to.
func load(variable string, p plan.Piece) emit.Expr {
	raw := jen.Id("nameRaw").Call(jen.Id(variable))
	if p.Size == 1 {
		return emit.Atom(raw.Index(jen.Lit(p.Offset)), 8)
	}
	function := fmt.Sprint("binary.LittleEndian.Uint", 8*p.Size)
	return emit.Atom(jen.Id(function).Call(raw.Index(jen.Lit(p.Offset), jen.Empty())), 8*p.Size)
}

// piecedWords returns the words of the variable key.
func (g *generator) piecedWords() []emit.Expr {
	var parts [][]emit.Expr
	for _, p := range g.m.Pieces {
		if p.Bit%64 == 0 {
			parts = append(parts, nil)
		}
		parts[p.Bit/64] = append(parts[p.Bit/64], load("key", p).To(64).Shl(p.Bit%64))
	}
	words := make([]emit.Expr, len(parts))
	for i := range parts {
		words[i] = emit.Fold(token.OR, parts[i], 1)
	}
	return words
}

// piecesEqual compares the variables stored and key.
func (g *generator) piecesEqual() jen.Code {
	var terms []emit.Expr
	for _, p := range g.m.Pieces {
		terms = append(terms, load("stored", p).Op(token.EQL, load("key", p)))
	}
	return emit.Fold(token.LAND, terms, 1).Code
}
