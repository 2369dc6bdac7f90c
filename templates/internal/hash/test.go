package hash

import (
	"fmt"
	"go/types"
	"math/rand/v2"
	"reflect"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/runtime"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
	hashbody "github.com/hashgen-go/hashgen/templates/internal/hash/body"
)

const testSeed = 2026

// edgeWords are the inputs of the known-answer test, before they are cut to size.
var edgeWords = []uint64{0, 1, 2, 0x80, 0xffff, 1 << 31, 1<<32 - 1, 1<<61 - 1, 1 << 63, 0x0123456789abcdef, 0xfedcba9876543210, 1<<64 - 1}

// HashTests adds the tests of the hash. Their answers come from package runtime.
func (g *Generator) HashTests() error {
	seed := uint64(testSeed)
	if g.Seed != nil {
		seed = *g.Seed
	}
	g.Names["WordType"], g.Names["ResultType"] = g.Resolve(g.wordType()), fmt.Sprint("uint", g.H.ResultBits())
	h := g.H
	reference, reduction, err := g.reference(runtime.Seed(seed))
	if err != nil {
		return err
	}
	if !g.bare() || g.Key.Integer() {
		g.answersTest(reference)
	}
	switch {
	case g.bare() && !g.Key.Integer():
		g.keyAnswersTest(reference, reduction)
	case g.Key.Reduction != nil && g.Key.Stable():
		g.keyAnswersTest(nil, reduction)
	}
	f := g.File(plan.TestFile)
	g.textTest()
	if len(h.Kernels) > 0 {
		f.Add(testFunc("Kernels",
			g.testHash(),
			jen.Id("nameCheckKernels").Call(jen.Id("t"), jen.Id(g.Callee("run")), jen.Id(g.Callee("loop"))),
		))
		f.Include(Body, "check_kernels")
	}
	return nil
}

// ReductionTests adds the tests of the key's reduction alone, if it has one.
func (g *Generator) ReductionTests() error {
	if g.Key.Reduction == nil {
		return nil
	}
	_, reduction, err := g.reference(runtime.Seed(testSeed))
	if err != nil {
		return err
	}
	if g.Key.Stable() {
		g.keyAnswersTest(nil, reduction)
	}
	g.textTest()
	return nil
}

// textTest holds the kernels for long text, if any, to the Go code.
func (g *Generator) textTest() {
	if f := g.File(plan.TestFile); len(g.TextKernels()) > 0 {
		setup, reducer := g.testReducer()
		f.Add(testFunc("Text", setup, jen.Id("nameCheckText").Call(jen.Id("t"), jen.Id(reducer).Dot("long"))))
		f.Include(Body, "check_text")
	}
}

// SampleKeys adds nameSampleKey for keys that are not integers.
func (g *Generator) SampleKeys() {
	switch f := g.File(plan.TestFile); {
	case !g.Key.Stable():
		g.Names["nameSamplePointers"] = g.Helper("sampleKey")
		f.Include(Body, "check_fill", "check_pointers")
	case !g.Key.Integer():
		f.Include(Body, "check_fill", "check_sample")
	}
}

func testFunc(name string, body ...jen.Code) jen.Code {
	return jen.Func().Id("TestName" + name).Params(jen.Id("t").Op("*").Id("testing.T")).Block(body...)
}

// testReducer returns the statements that make the reduction of the test seed, and its name.
func (g *Generator) testReducer() (jen.Code, string) {
	if g.bare() {
		return g.testHash(), g.reducer()
	}
	src := jen.Id("src")
	skip := jen.New(jen.Id("nameHash")).Dot("draw").Call(src)
	return emit.IDs("src", "r").Op(":=").List(jen.Id("nameSource").Call(jen.Lit(testSeed)), jen.New(jen.Id("nameReducer"))).Line().
		Add(skip).Line().Id("r.draw").Call(src), "r"
}

// reference returns package runtime's version of the hash and its reduction.
func (g *Generator) reference(src rand.Source) (runtime.Hash, *runtime.Reduction, error) {
	hash, err := runtime.New(runtime.Params{Family: g.H.Family.Name, W: g.H.W, L: g.H.L, M: g.H.M, T: g.H.T, Chunk: g.H.Chunk, Prime: g.H.Prime}, src)
	var reduction *runtime.Reduction
	if err == nil {
		reduction, err = runtime.NewReduction(reflectType(g.Key.Shape), src)
	}
	if err != nil {
		err = fmt.Errorf("the reference has no answers for %s (%w); this is a fault in hashgen", g.Name, err)
	}
	return hash, reduction, err
}

// keyAnswersTest adds known answers for sample keys: their hashes or, for a
// table, which has no reference to give here, their words.
func (g *Generator) keyAnswersTest(reference runtime.Hash, reduction *runtime.Reduction) {
	keyType := reflectType(g.Key.Shape)
	var rows []jen.Code
	for n := range uint64(20) {
		value := reduction.Word(hashbody.SampleKey(keyType, n))
		if reference != nil {
			value = reference.Hash(value)
		}
		if rows = append(rows, emit.Hex(value).Code); n%4 == 0 {
			rows[n] = jen.Line().Add(rows[n])
		}
	}
	setup, reducer := g.testReducer()
	got, want := emit.Call(g.Callee("Hash"), emit.ID("key")), g.result()
	if reference == nil {
		got, want = g.KeyWord(reducer), jen.Uint64()
	}
	g.File(plan.TestFile).Add(emit.Doc("TestNameSamples checks values that an independent implementation worked out.").Add(testFunc("Samples",
		setup,
		jen.For(emit.IDs("n", "want").Op(":=").Range().Index().Add(want).Values(append(rows, jen.Line())...)).Block(
			jen.Id("key").Op(":=").Id("nameSampleKey").Call(jen.Uint64().Call(jen.Id("n"))),
			jen.If(jen.Id("got").Op(":=").Add(got.Code), jen.Id("got").Op("!=").Id("want")).Block(
				jen.Id("t.Errorf").Call(jen.Lit("sample %d gives %#x, want %#x"), emit.IDs("n", "got", "want")),
			),
		),
	)))
}

var numberTypes = map[types.BasicKind]reflect.Type{
	types.Int: reflect.TypeFor[int](), types.Uint: reflect.TypeFor[uint](), types.Uintptr: reflect.TypeFor[uintptr](),
	types.Int8: reflect.TypeFor[int8](), types.Int16: reflect.TypeFor[int16](), types.Int32: reflect.TypeFor[int32](), types.Int64: reflect.TypeFor[int64](),
	types.Uint8: reflect.TypeFor[uint8](), types.Uint16: reflect.TypeFor[uint16](), types.Uint32: reflect.TypeFor[uint32](), types.Uint64: reflect.TypeFor[uint64](),
	types.Float32: reflect.TypeFor[float32](), types.Float64: reflect.TypeFor[float64](),
	types.Complex64: reflect.TypeFor[complex64](), types.Complex128: reflect.TypeFor[complex128](),
}

// reflectType returns a type with the same leaves as a shape.
func reflectType(s *plan.Shape) reflect.Type {
	switch s.Kind {
	case plan.Pointer, plan.Opaque:
		return reflect.TypeFor[uint64]()
	case plan.Bool:
		return reflect.TypeFor[bool]()
	case plan.String, plan.Bytes:
		return reflect.TypeFor[string]()
	case plan.Array, plan.Blob:
		return reflect.ArrayOf(s.Len, reflectType(s.Elem))
	case plan.Struct:
		var fields []reflect.StructField
		for i, m := range s.Members {
			fields = append(fields, reflect.StructField{Name: fmt.Sprint("F", i), Type: reflectType(m.Shape)})
		}
		return reflect.StructOf(fields)
	}
	return numberTypes[s.Basic]
}

// testHash returns the statements that make the hash h of the test seed.
func (g *Generator) testHash() jen.Code {
	switch {
	case g.Seed != nil:
		return jen.Null()
	case g.bare():
		return jen.Id("h").Op(":=").Id("NewNameSeed").Call(jen.Lit(testSeed))
	}
	return jen.Id("h").Op(":=").New(jen.Id("nameHash")).Line().Id("h").Dot("draw").Call(jen.Id("nameSource").Call(jen.Lit(testSeed)))
}

// portable returns a word that the key type can hold on every platform.
func (g *Generator) portable(word uint64) uint64 {
	switch kind := g.Key.Shape.Basic; {
	case !g.bare():
	case kind == types.Int:
		return uint64(int32(word))
	case kind == types.Uint || kind == types.Uintptr:
		return uint64(uint32(word))
	}
	return word
}

func (g *Generator) answersTest(reference runtime.Hash) {
	var rows []jen.Code
	seen := map[uint64]bool{}
	for _, word := range edgeWords {
		if word = g.portable(word & plan.Ones(g.H.WordBits)); !seen[word] {
			seen[word] = true
			rows = append(rows, jen.Line().Values(emit.Hex(word).Code, emit.Hex(reference.Hash(word)).Code))
		}
	}
	key, want, got := jen.Id("WordType").Call(jen.Id("c.word")), jen.Id("c.want"), jen.Id("got")
	if !g.bare() || g.Key.Type == "uint64" {
		key = jen.Id("c.word")
	}
	g.File(plan.TestFile).Add(emit.Doc("TestNameAnswers checks values that an independent implementation worked out.").Add(testFunc("Answers",
		g.testHash(),
		jen.For(emit.IDs("_", "c").Op(":=").Range().Index().Struct(jen.Id("word").Uint64(), jen.Id("want").Add(g.result())).Values(append(rows, jen.Line())...)).Block(
			jen.If(jen.Add(got).Op(":=").Id(g.Callee("Hash")).Call(key), jen.Add(got).Op("!=").Add(want)).Block(
				jen.Id("t.Errorf").Call(jen.Lit("the hash of %#x is %#x, want %#x"), jen.Id("c.word"), got, want),
			),
		),
	)))
}
