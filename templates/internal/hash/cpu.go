package hash

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// Chooser declares, for every platform, the number of the kernel to run.
func (g *Generator) Chooser(name string, kernels []plan.Kernel) {
	if len(kernels) == 0 {
		g.Names[name] = "0"
		return
	}
	var needs []jen.Code
	for _, k := range kernels {
		bits := k.Needs()
		values := []emit.Expr{emit.Hex(uint64(bits.Leaf1ECX)), emit.Hex(uint64(bits.Leaf7EBX)), emit.Hex(uint64(bits.Leaf7ECX)), emit.Hex(uint64(bits.XCR0))}
		needs = append(needs, jen.Line().Comment(k.Name+": "+strings.Join(k.Features, ", ")).Line().Values(emit.Codes(values)...))
	}
	choice := jen.Id("nameCPU").Dot("choose").Call(jen.Index().Id("nameFeatures").Values(append(needs, jen.Line())...))
	if name == "nameKernel" && g.fixed != nil && g.prepares() {
		// Until this has run the number is 0, so no kernel reads fields that are not ready.
		choice = jen.Func().Params().Int().Block(jen.Id("nameFixed.prepare").Call(), jen.Return(choice)).Call()
	}
	g.File(plan.AMD64File).Add(emit.Doc(name + " is the number of the last of these kernels that the CPU can run, from 1, or 0 if it can run none.").
		Var().Id(name).Op("=").Add(choice))
	g.File(plan.OtherFile).Add(emit.Doc(name + " is 0, as this build has no assembly.").Const().Id(name).Op("=").Lit(0))
}

// cpuQueries adds what the choosers call.
func (g *Generator) cpuQueries() {
	if !g.HasKernels() {
		return
	}
	f := g.File(plan.AMD64File)
	f.Include(Body, "cpu")
	f.Add(
		jen.Func().Id("nameCPUID").Params(jen.Id("leaf").Uint64()).Params(emit.IDs("eax", "ebx", "ecx").Uint32()),
		jen.Func().Id("nameXGETBV").Params().Params(jen.Id("xcr0").Uint32()),
	)
}

// Stub starts the declaration of an assembly function that keeps no pointer.
func Stub(name, does string) *jen.Statement {
	return emit.Doc(name + " " + does).Comment("//").Line().Comment("//go:noescape").Line().Func().Id(name)
}

// A Dispatcher is a method that does all of a job in the kernel it is given,
// or in Go.
type Dispatcher struct {
	Receiver jen.Code
	Name     string
	Params   []jen.Code // after the number of the kernel
	results  jen.Code   // nil if there are none
	Portable jen.Code   // the call of the Go code

	Kernel     string // what the names of the assembly functions start with
	StubParams []jen.Code
	StubArgs   []jen.Code
}

// DispatchAll adds a dispatcher for every platform, and the stubs of its kernels.
func (g *Generator) DispatchAll(d Dispatcher, kernels []plan.Kernel) {
	invoke := func(call jen.Code) jen.Code {
		if d.results == nil {
			return call
		}
		return jen.Return(call)
	}
	method := func(kernel string, body jen.Code) jen.Code {
		return jen.Func().Params(d.Receiver).Id(d.Name).Params(append([]jen.Code{jen.Id(kernel).Int()}, d.Params...)...).Add(d.results).Block(body)
	}
	if len(kernels) == 0 {
		g.Main().Add(method("_", invoke(d.Portable)))
		return
	}
	g.File(plan.OtherFile).Add(method("_", invoke(d.Portable)))
	var cases, stubs []jen.Code
	for i, k := range kernels {
		name := d.Kernel + plan.UpperFirst(k.Name)
		cases = append(cases, jen.Case(jen.Lit(i+1)).Block(invoke(jen.Id(name).Call(d.StubArgs...))))
		stubs = append(stubs, Stub(name, "is the "+k.Name+" kernel of "+d.Name+".").Params(d.StubParams...).Add(d.results))
	}
	g.File(plan.AMD64File).Add(method("kernel", jen.Switch(jen.Id("kernel")).Block(append(cases, jen.Default().Block(invoke(d.Portable)))...)))
	g.File(plan.AMD64File).Add(stubs...)
}
