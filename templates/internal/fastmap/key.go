package fastmap

import (
	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
	"github.com/hashgen-go/hashgen/templates/internal/hash"
)

const (
	scrambler          = 0x9e3779b97f4a7c15
	maxInlinedWords    = 4 // of a key whose reducer is inlined
	maxComparedMembers = 8 // of a key that is compared field by field
)

// fitKey fits the body to the way that keys are passed and kept.
func (g *generator) fitKey() {
	opaque := g.Key.Shape.Kind == plan.Opaque
	g.Switches["nameOpaqueKeys"] = opaque
	g.Switches["nameOwnedKeys"] = g.m.Owned
	g.Switches["nameRenewsKeys"] = !g.m.Owned && (opaque || g.Key.Shape.Has(plan.String))
	g.Unused["reducer"] = g.Key.Reduction == nil
	g.Elided["nameReplaceable"] = ""

	g.Names["KeyArg"] = g.Key.Type
	g.Elided["nameRef"], g.Elided["nameDeref"] = "", ""
	if g.m.ByAddress {
		g.Names["KeyArg"] = "*" + g.Key.Type
		g.Elided["nameRef"], g.Elided["nameDeref"] = "&", "*"
	}

	g.Names["StoredKey"] = g.Helper("key")
	if !g.m.Owned {
		g.Names["StoredKey"] = g.Key.Type
		g.Elided["nameKeep"], g.Elided["nameView"], g.Elided["nameLend"] = "", "", ""
		g.Unused["owned"], g.Unused["copies"] = true, true
	}
}

// keyParts adds the code that finds, compares and keeps keys.
func (g *generator) keyParts() {
	f := g.Main()
	if g.m.Owned {
		f.Include(Body, "owned", "owned_text")
		return
	}
	f.Include(Body, "find")
	params := []jen.Code{jen.Id("stored").Op("*").Id("KeyType"), jen.Id("key").Id("KeyArg")}
	equal := jen.Func().Id("nameEqual").Params(params...)
	switch {
	case g.Key.Shape.Kind == plan.String:
		f.Include(Body, "borrowed")
	case g.m.Pieces != nil:
		f.Add(equal.Params(jen.Id("same").Bool()).Block(inlined("same", g.piecesEqual())...))
		f.Include(Body, "raw")
	default:
		f.Add(equal.Bool().Block(jen.Return(g.keysEqual())))
	}
	floats := g.Switches["nameFloatKeys"]
	if floats {
		f.Include(Body, "nan")
	}
	if g.Switches["nameRenewsKeys"] {
		f.Include(Body, "renew")
		if floats {
			f.Include(Body, "signs")
		}
	}
}

// keysEqual compares the variables stored and key. It takes a small struct
// apart, since == on the whole may be a call.
func (g *generator) keysEqual() jen.Code {
	shape := g.Key.Shape
	if len(shape.Members) < 2 || len(shape.Members) > maxComparedMembers || shape.Has(plan.String, plan.Blob) {
		return jen.Op("*").Id("stored").Op("==").Op(g.Elided["nameDeref"]).Id("key")
	}
	all := jen.Null()
	for i, m := range shape.Members {
		if i > 0 {
			all.Op("&&").Line()
		}
		all.Add(g.Member(jen.Id("stored"), m.Name)).Op("==").Add(g.Member(jen.Id("key"), m.Name))
	}
	return all
}

// hashParts adds nameHash, with its method hash.
func (g *generator) hashParts() {
	f, red, shape := g.Main(), g.Key.Reduction, g.Key.Shape
	f.Include(Body, "function")
	switch {
	case red == nil:
		scrambled := g.onlyWord().To(64).Mul(emit.Hex(scrambler))
		g.hashMethod(scrambled, "Multiplying by an odd constant adds no collisions, and breaks up patterns such as 1, 2, 3.")
		return
	case red.Opaque:
		f.Include(Body, "opaque", "unescaped")
		return
	case shape.Kind == plan.Blob:
		g.Names["nameTextHash"] = g.Helper("reducer")
		g.hashMethod(emit.Call("h.reducer.word", g.TextOf(jen.Id("key").Index(jen.Lit(0)), shape)), "")
	case shape.Kind == plan.String:
		g.Names["nameTextHash"] = g.Helper("reducer")
		g.hashMethod(emit.Call("h.reducer.word", g.TextOf(jen.Id("key"), shape)), "")
	default:
		g.hashMethod(emit.Call("h.reducer.word", emit.ID("key")), "")
		g.reducer()
	}
	f.Include(Body, "fold")
	if red.Text {
		f.Include(Body, "text")
	}
}

// onlyWord returns the word of a key that fits in one.
func (g *generator) onlyWord() emit.Expr {
	if g.m.Pieces != nil {
		return g.piecedWords()[0]
	}
	return g.KeyWord("")
}

func (g *generator) hashMethod(word emit.Expr, note string) {
	method := emit.Doc("hash returns the hash of key. " + note).Func().Params(jen.Id("h").Op("*").Id("nameHash")).Id("hash")
	g.Main().Add(method.Params(jen.Id("key").Id("KeyArg")).Params(jen.Id("hash").Uint64()).Block(inlined("hash", emit.Call("h.mix", word).Code)...))
}

// inlined returns the body of a function that sets its result to a value, and
// that the compiler inlines however long that is.
func inlined(result string, value jen.Code) []jen.Code {
	assign := jen.Id(result).Op("=").Add(value)
	return []jen.Code{jen.Id("nameInlineHash").Call(jen.Func().Params().Block(assign)), jen.Return(jen.Id(result))}
}

// reducer adds nameReducer for a struct or an array.
func (g *generator) reducer() {
	f, red := g.Main(), g.Key.Reduction
	var fields []jen.Code
	if red.Words > 1 {
		fields = append(fields, jen.Id("fold").Id("nameFold"))
	}
	if red.Words > 2 {
		fields = append(fields, jen.Id("offsets").Index(jen.Lit(2*plan.Ceil(red.Words, 2)-2)).Uint64())
	}
	if red.Text {
		fields = append(fields, jen.Id("texts").Id("nameTextHash"))
	}
	f.Add(emit.Doc("A nameReducer is a random function from keys to words.").Type().Id("nameReducer").Struct(fields...))

	var b emit.Block
	fold := func(hi, lo emit.Expr) emit.Expr { return emit.Call("r.fold.word", hi, lo) }
	if g.m.Pieces != nil {
		hash.ReduceUnrolled(&b, g.piecedWords(), fold)
	} else {
		g.ReduceWords(&b, fold)
	}
	body := b.Code
	if red.Words <= maxInlinedWords && !red.Text {
		body = []jen.Code{jen.Return(jen.Id("nameInlineWord").Call(jen.Func().Params().Uint64().Block(body...)))}
		defer f.Include(Body, "inline_word")
	}
	f.Add(reducerMethod("word").Params(jen.Id("key").Id("KeyArg")).Uint64().Block(body...))
	if red.Text {
		word := emit.Call("r.texts.word", emit.ID("s"))
		f.Add(reducerMethod("text").Params(jen.Id("s").String()).Uint64().Block(jen.Return(word.Code)))
	}
}

func reducerMethod(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("r").Op("*").Id("nameReducer")).Id(name)
}
