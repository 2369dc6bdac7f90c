package container

import (
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/hash"
)

// An encoding lists the files of encodingbody that make up each method.
type encoding struct{ format, marshal, unmarshal []string }

var (
	mapEncoding     = encoding{[]string{"format", "builtin"}, []string{"marshal_map", "builtin", "encode"}, []string{"unmarshal_map", "empty"}}
	setEncoding     = encoding{mapEncoding.format, []string{"marshal_set", "encode"}, []string{"unmarshal_set", "empty"}}
	PerfectEncoding = encoding{mapEncoding.format, mapEncoding.marshal, []string{"unmarshal_perfect", "empty"}}
	FilterEncoding  = encoding{[]string{"format_filter"}, []string{"marshal_filter"}, []string{"unmarshal_filter", "empty"}}
)

// Encoding adds the methods for fmt and encoding/json that the package leaves to us.
func (g *Generator) Encoding(e encoding) {
	for _, alias := range []string{"nameSet", "namePerfect", "nameFilter"} {
		g.Names[alias] = g.Name
	}
	g.Names["nameSetContent"], g.Names["nameFilterContent"] = g.Helper("content"), g.Helper("content")
	shape := g.Key.Shape
	ordered := shape.Kind != plan.Pointer && types.Typ[shape.Basic].Info()&types.IsOrdered != 0
	g.Switches["nameOrderedKeys"], g.Switches["nameUnorderedKeys"] = ordered, !ordered
	g.Switches["nameIsSet"] = g.IsSet()
	add := func(method string, files []string) {
		if !g.LeftOut[method] {
			g.Main().Include(Body, files...)
		}
	}
	g.Switches["nameLossyKeys"] = g.Key.HiddenFromJSON
	add("MarshalJSON", e.marshal)
	if g.IsSet() && g.Key.HiddenFromJSON {
		add("MarshalJSON", []string{"decodes"})
	}
	add("UnmarshalJSON", e.unmarshal)
	add("Format", e.format)
}

// IsSet reports whether the type is a dynamic table without values.
func (g *Generator) IsSet() bool {
	return g.Value == nil && g.Class.Dynamic() && !g.IsGeneric()
}

// DynamicParts adds what every dynamic table has.
func (g *Generator) DynamicParts() {
	if g.IsSet() {
		g.Encoding(setEncoding)
	} else {
		g.Encoding(mapEncoding)
	}
	g.Main().Include(hash.Body, "dynamic")
	if g.Key.Shape.Interfaces {
		g.Main().Include(hash.Body, "interface")
	}
}

// WithContent completes the declaration of Name, and declares its content.
func WithContent(name *jen.Statement, fields ...jen.Code) []jen.Code {
	return []jen.Code{name.Struct(NoCopy(), jen.Id("nameContent")), jen.Type().Id("nameContent").Struct(fields...)}
}
