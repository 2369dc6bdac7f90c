// Package fastmap writes -table map.
package fastmap

import (
	"embed"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/container"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
	"github.com/hashgen-go/hashgen/templates/internal/table"
)

// Body holds the code that never varies.
//
//go:embed body/*.go
var Body embed.FS

type generator struct {
	*container.Generator
	m *plan.MapTable
}

// Emit adds a map or a set.
func Emit(out *emit.Output) error {
	g := &generator{container.New(out), out.Table.Map}
	g.OwnReduction = true
	g.Unused = map[string]bool{}
	g.StaysGeneric = map[string]bool{"nameShelf": true}
	g.fitMethods()
	g.fitKey()
	g.fitValue()
	g.assemble()
	return g.Finish(g.test)
}

// assemble adds the parts of the file, from the API down to the hash.
func (g *generator) assemble() {
	f := g.Main()
	f.Include(Body, "terms")
	if g.m.Owned {
		f.Include(Body, "terms_owned")
	}
	g.declare()
	f.Include(Body, "api")
	if g.IsSet() {
		f.Include(Body, "set")
	} else {
		f.Include(Body, "map")
	}
	if g.Key.Shape.Kind == plan.String {
		g.LookupBytes(!g.IsSet())
		f.Include(Body, "bytes")
	}
	f.Include(Body, "keys", "stats")
	g.DynamicParts()
	f.Include(Body, "access", "batch", "state", "table")
	g.keyParts()
	f.Add(jen.Const().Id("nameSegmentSlots").Op("=").Lit(g.m.SegmentSlots).Comment("at most"))
	f.Include(Body, "segment", "grow", "cursor", "shelf")
	if g.m.MayBox() {
		f.Include(Body, "box")
	}
	if g.m.Generic {
		f.Include(Body, "generic")
		f.Add(jen.Const().Id("nameMaxInline").Op("=").Lit(plan.MapMaxInline))
	}
	g.hashParts()
}

// fitMethods chooses between the methods of a map and of a set, and leaves out
// those that would clash with the user's.
func (g *generator) fitMethods() {
	g.Names["AllKeys"], g.Names["AllPairs"] = "Keys", "All"
	g.Unused["AddBytes"] = true
	if g.IsSet() {
		g.Names["AllKeys"], g.Names["AllPairs"] = "All", "pairs"
		g.Unused["AddBytes"], g.Unused["PutBytes"], g.Unused["UpsertBytes"] = false, true, true
	}
	for _, name := range plan.MapExtras {
		g.Unused[name] = g.Unused[name] || g.LeftOut[name]
	}
	g.Unused["NameFromMap"] = g.LeftOut["FromMap"]
}

// fitValue fits the body to the way that values are kept.
func (g *generator) fitValue() {
	g.Unused["boxes"] = !g.m.MayBox()
	if g.m.Generic {
		g.Names["ValueType"], g.Names["SlotType"] = g.TypeParameter("V"), g.TypeParameter("S")
		g.Names["nameRecast"] = g.Helper("boxed")
		return
	}
	g.Names["SlotType"] = g.Names["ValueType"]
	if g.m.Boxed {
		g.Names["SlotType"] = "uint32"
	}
	g.Switches["nameBoxed[ValueType]()"] = g.m.Boxed
	g.Switches["nameRecast[ValueType]()"] = false
	g.Elided["nameAs"] = ""
}

func (g *generator) declare() {
	subject := "Name is a map from KeyType to ValueType. "
	if g.IsSet() {
		subject = "Name is a set of KeyType. "
	}
	owning := ""
	if g.m.Owned {
		owning = "It keeps copies of its keys, so a key that was cut from a larger string does not keep that alive."
	}
	value := jen.Id("ValueType")
	doc := emit.Doc(subject+container.DynamicUsage, owning, container.TableSharing, container.GuaranteeHeading, g.Table.Guarantee, container.HashCaveat)
	g.Main().Add(
		doc.Type().Id("Name").Types(jen.Add(value).Any()).Struct(container.NoCopy(), jen.Id("nameContent").Types(value)),
		jen.Type().Id("nameContent").Types(jen.Add(value).Any()).Struct(jen.Id("state").Op("*").Id("nameState").Types(value, value).Comment("nil until it is needed")),
	)
}

// test adds the generated test. A generic map is tested with int values.
func (g *generator) test() error {
	if g.m.Generic {
		g.File(plan.TestFile).Names = map[string]string{"ValueType": "int", "NewNameSeed": g.Resolve("NewNameSeed") + "[int]"}
	}
	table.ModelTest(g.Generator)
	return nil
}
