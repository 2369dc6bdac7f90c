package container

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
	"github.com/hashgen-go/hashgen/templates/internal/hash"
)

// A piece is a field of nameFunction that holds random coefficients.
type piece struct {
	field, typeName string
	shared          string // the process-wide value that small tables point to, if they do
}

func (g *Generator) pieces() []piece {
	var pieces []piece
	for _, field := range []string{"h", "h2"}[:g.Table.Functions] {
		p := piece{field: field, typeName: "nameHash"}
		if g.Table.Shared {
			p.shared = "nameShared" + field[1:]
		}
		pieces = append(pieces, p)
	}
	if g.Key.Reduction != nil {
		p := piece{field: "r", typeName: "nameReducer"}
		if g.Table.SharedReduction {
			p.shared = "nameSharedReducer"
		}
		pieces = append(pieces, p)
	}
	return pieces
}

// sharedCoefficients declares the function that returns the process-wide value. Its
// state needs no initialiser, so it works from any other.
func (p piece) sharedCoefficients() jen.Code {
	state := p.shared + "State"
	draw := jen.Func().Params().Block(
		jen.Id(state).Dot("h").Op("=").New(jen.Id(p.typeName)),
		jen.Id(state).Dot("h").Dot("draw").Call(jen.Id("nameSystemSource").Values()),
	)
	return jen.Var().Id(state).Struct(jen.Id("once").Id("sync.Once"), jen.Id("h").Op("*").Id(p.typeName)).Line().Line().
		Add(emit.Doc(p.shared+" returns coefficients that are drawn once per process, so that small tables stay small.")).
		Func().Id(p.shared).Params().Op("*").Id(p.typeName).Block(
		jen.Id(state).Dot("once").Dot("Do").Call(draw),
		jen.Return(jen.Id(state).Dot("h")),
	)
}

func functionMethod(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("f").Op("*").Id("nameFunction")).Id(name)
}

// TableFunction adds nameFunction, which is all that a table knows of hashing.
func (g *Generator) TableFunction() {
	g.functionState()
	g.Main().Add(
		emit.Doc("word returns the number that stands for key.").Add(functionMethod("word")).
			Params(jen.Id("key").Id("KeyType")).Uint64().Block(g.functionWord()...),
		emit.Doc("hash returns the hash of a word, at the top of 64 bits.").Add(functionMethod("hash")).
			Params(jen.Id("word").Uint64()).Uint64().Block(jen.Return(g.joined(func(field string) emit.Expr {
			return emit.Atom(jen.Id("f").Dot(field).Dot("Hash").Call(jen.Id("word")), g.H.ResultBits())
		}).Code)),
		emit.Doc("hashBatch replaces up to nameBlock words by their hashes.").Add(functionMethod("hashBatch")).
			Params(jen.Id("words").Index().Uint64()).Block(g.functionBatch()...),
	)
	g.InnerHash()
	g.Main().Include(hash.Body, "system")
	g.prefetch()
}

func (g *Generator) functionState() {
	var fields, draws, owns, borrows, shared []jen.Code
	bytes := jen.Null()
	src := jen.Id("src")
	if g.Table.Shared {
		fields = append(fields, jen.Id("a").Uint64().Comment("odd; it sets this table apart from those with the same coefficients"))
		draws = append(draws, jen.Id("f.a").Op("=").Add(emit.Call("src.Uint64").Or(emit.Num(1)).Code))
	}
	for _, p := range g.pieces() {
		field := jen.Id("f").Dot(p.field)
		draw := jen.Add(field).Dot("draw").Call(src)
		if p.shared == "" {
			fields, draws = append(fields, jen.Id(p.field).Id(p.typeName)), append(draws, draw)
			continue
		}
		fields = append(fields, jen.Id(p.field).Op("*").Id(p.typeName))
		owns = append(owns, jen.Add(field).Op("=").New(jen.Id(p.typeName)), draw)
		borrows = append(borrows, jen.Add(field).Op("=").Id(p.shared).Call())
		if len(shared) > 0 {
			bytes.Op("+")
		}
		bytes.Id("unsafe.Sizeof").Call(jen.Op("*").Add(field))
		shared = append(shared, p.sharedCoefficients())
	}
	own, size := "_", []jen.Code{jen.Return(jen.Lit(0))}
	if len(shared) > 0 {
		own = "own"
		fields = append(fields, jen.Id("own").Bool().Comment("whether no other table has these coefficients"))
		draws = append(draws, jen.If(jen.Id("f.own").Op("=").Id("own"), jen.Id("own")).Block(owns...).Else().Block(borrows...))
		size = append([]jen.Code{jen.If(jen.Id("f.own")).Block(jen.Return(jen.Int().Call(bytes)))}, size...)
	}
	g.Main().Add(emit.Doc("nameFunction is the hash function of one table.").Type().Id("nameFunction").Struct(fields...))
	g.Main().Add(shared...)
	g.Main().Add(emit.Doc("draw makes f a fresh function.").Add(functionMethod("draw")).Params(jen.Id("src").Id("rand.Source"), jen.Id(own).Bool()).Block(draws...))
	if g.Class == plan.Textbook {
		g.Main().Add(emit.Doc("bytes returns the memory that only f points to.").Add(functionMethod("bytes")).Params().Int().Block(size...))
	}
}

func (g *Generator) functionWord() []jen.Code {
	var b emit.Block
	word := g.KeyWord("f.r").To(64)
	if g.Table.Shared {
		word = emit.ID("f.a").Mul(word)
	}
	if g.Table.Narrow {
		word = word.Shr(32)
	}
	b.Returns(word)
	return b.Code
}

// joined lays the values of the table's functions side by side, from the top.
func (g *Generator) joined(value func(field string) emit.Expr) emit.Expr {
	sum := value("h").To(64).Shl(64 - g.H.L)
	if g.Table.Functions == 2 {
		sum = sum.Or(value("h2").To(64).Shl(32 - g.H.L))
	}
	return sum
}

func (g *Generator) functionBatch() []jen.Code {
	var b emit.Block
	words := jen.Id("words")
	results := map[string]string{"h": "words"}
	for _, field := range []string{"h", "h2"}[:g.Table.Functions] {
		dst := words
		if g.H.ResultBits() == 32 {
			results[field], dst = field, jen.Id(field).Index(jen.Op(":"))
			b.Add(jen.Var().Id(field).Index(jen.Id("nameBlock")).Uint32())
		}
		b.Add(g.RunBatch(func(name string) string { return fmt.Sprintf("f.%s.%s", field, name) }, dst, words))
	}
	if g.H.L < 64 {
		b.Nest(jen.For(jen.Id("i").Op(":=").Range().Add(words)), func() {
			b.Update(emit.ID("words").At(emit.ID("i")), "=", g.joined(func(field string) emit.Expr {
				return emit.Atom(jen.Id(results[field]), g.H.ResultBits()).At(emit.ID("i"))
			}))
		})
	}
	return b.Code
}

// prefetch declares namePrefetch for every platform.
func (g *Generator) prefetch() {
	params := []jen.Code{jen.Id("base").Op("*").Byte(), jen.Id("size").Uintptr(), jen.Id("shift").Uint(), jen.Id("hashes").Op("*").Uint64(), jen.Id("n").Int()}
	idle := emit.Doc("namePrefetch does nothing, as this build has no assembly.").Func().Id("namePrefetch").Params(params...).Block()
	if !g.Prefetches() {
		g.Main().Add(idle)
		return
	}
	g.File(plan.AMD64File).Add(hash.Stub("namePrefetch", "starts to load the bytes at base + size·(hash >> shift) for n > 0 hashes.").Params(params...))
	g.File(plan.OtherFile).Add(idle)
}
