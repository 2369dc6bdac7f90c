// Package hash writes hash functions: how a key becomes a word, a file for each
// family, how coefficients are drawn, and batches. Tables build on it.
package hash

import (
	"embed"

	"github.com/hashgen-go/hashgen/internal/catalog"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/templates/internal/emit"
)

// Body holds the code that never varies.
//
//go:embed body/*.go
var Body embed.FS

// A Generator adds the code of a hash, and of its key, to an output.
type Generator struct {
	*emit.Output
	H *plan.Hash

	OwnReduction bool // the caller turns keys into words itself

	needs []string // the files of the body that the code so far calls into

	// With -seed:
	fixed        map[string][]wide // the entries of each field
	fixedReducer map[string][]wide // and of each field of the reduction
	usesState    bool              // whether the code so far needs them in memory
}

// New returns a generator that has added nothing yet.
func New(out *emit.Output) *Generator {
	shape := out.Key.Shape
	out.Elided["nameFolded"] = ""
	out.Switches["nameFloatKeys"] = shape.Has(plan.Float, plan.Complex) || shape.Floats || shape.Interfaces
	out.Switches["nameInterfaceKeys"] = shape.Interfaces
	return &Generator{Output: out, H: &out.Hash}
}

// bare reports whether users call the hash themselves, on keys. A table calls it on words.
func (g *Generator) bare() bool { return g.Class == plan.BareHash }

// Finish adds what the code so far needs of its key and of the CPU. Then it
// calls test, unless -test=false.
func (g *Generator) Finish(test func() error) error {
	g.keyParts()
	g.Main().Include(Body, g.needs...)
	g.cpuQueries()
	if !g.Test {
		return nil
	}
	return test()
}

// callHelper returns a call to a function in a file of the body.
func (g *Generator) callHelper(file, function string, args ...emit.Expr) emit.Expr {
	g.needs = append(g.needs, file)
	return emit.Call(function, args...)
}

// A family writes the parts of a hash that are its own.
type family struct {
	// hash adds the statements that compute the hash, and returns it.
	hash func(e *emitter) emit.Expr
	// evaluate returns what that code will, in its low l bits. It is nil if no table takes the family.
	evaluate func(v Evaluator, x uint64) uint64
	// prepare, if set, adds the statements that derive further fields of h.
	// If fixed is set, it leaves out those of derive.
	prepare func(b *emit.Block, h *plan.Hash, fixed bool)
	// derive, if set, works out for a -seed the further fields that the Go code reads.
	derive func(fixed map[string][]wide, h *plan.Hash)
}

var families = map[*plan.Family]family{
	catalog.MultiplyShift:     {hash: multiply, evaluate: multiplyValue},
	catalog.MultiplyAddShift:  {hash: multiply, evaluate: multiplyValue},
	catalog.Tabulation:        {hash: tabulation, evaluate: tabulationValue},
	catalog.Polynomial:        {hash: polynomial, evaluate: polynomialValue},
	catalog.CarterWegman:      {hash: polynomial, evaluate: polynomialValue},
	catalog.DotProduct:        {hash: dotProduct},
	catalog.GF2Polynomial:     {hash: gf2Polynomial, evaluate: gf2Value},
	catalog.XORMatrix:         {hash: tabulation, evaluate: matrixValue, prepare: expandMatrix, derive: matrixTables},
	catalog.TwistedTabulation: {hash: twisted, evaluate: twistedValue},
	catalog.MixedTabulation:   {hash: mixed, evaluate: mixedValue},
}
