package hash

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// A wide is an entry of up to 128 bits.
type wide struct{ lo, hi uint64 }

// Fix draws the coefficients of -seed, as the method that draw writes would.
func (g *Generator) Fix() {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], *g.Seed)
	src := rand.NewChaCha8(key)
	g.fixed = fixState(src, &g.H.State)
	if derive := families[g.H.Family].derive; derive != nil {
		derive(g.fixed, g.H)
	}
	if red := g.Key.Reduction; red != nil {
		g.fixedReducer = fixState(src, &red.State)
	}
}

// fixState returns the entries of each field that is drawn.
func fixState(src rand.Source, state *plan.State) map[string][]wide {
	fields := map[string][]wide{}
	for _, d := range state.Draws {
		for i := range d.Count {
			for _, part := range d.Parts {
				if fields[part.Field] == nil {
					fields[part.Field] = make([]wide, state.Field(part.Field).Len())
				}
				entry, value := &fields[part.Field][part.Start+i], drawFixed(src, part)
				entry.lo |= value.lo
				entry.hi |= value.hi
			}
		}
	}
	return fields
}

func drawFixed(src rand.Source, part plan.Part) wide {
	var x *big.Int
	if part.Below == nil {
		x = drawBits(src, part.Bits)
	} else {
		least := new(big.Int).SetUint64(part.Least)
		top := new(big.Int).Sub(part.Below, least)
		top.Sub(top, big.NewInt(1))
		for x == nil || x.Cmp(top) > 0 {
			x = drawBits(src, top.BitLen())
		}
		x.Add(x, least)
	}
	if part.Odd {
		x.SetBit(x, 0, 1)
	}
	var bytes [16]byte
	x.Lsh(x, uint(part.Shift)).FillBytes(bytes[:])
	return wide{hi: binary.BigEndian.Uint64(bytes[:]), lo: binary.BigEndian.Uint64(bytes[8:])}
}

func drawBits(src rand.Source, n int) *big.Int {
	x := new(big.Int).SetUint64(src.Uint64() & plan.Ones(n))
	if n > 64 {
		hi := new(big.Int).SetUint64(src.Uint64() & plan.Ones(n-64))
		x.Or(x, hi.Lsh(hi, 64))
	}
	return x
}

// stateLiteral returns a value of the named struct with the given entries.
func (g *Generator) stateLiteral(typeName string, state *plan.State, fixed map[string][]wide) *jen.Statement {
	var fields []jen.Code
	for _, f := range state.Fields {
		if entries := fixed[f.Name]; entries != nil {
			value := jen.Op(g.literal(entries, f.Dims, f.Elem))
			if len(f.Dims) > 0 || f.Elem == 128 {
				value = fieldType(f).Add(value)
			}
			fields = append(fields, jen.Line().Id(f.Name).Op(":").Add(value))
		}
	}
	return jen.Id(typeName).Values(append(fields, jen.Line())...)
}

// fixedState returns the declaration of nameFixed. It is constant data, so a hash
// works from any initialiser.
func (g *Generator) fixedState() jen.Code {
	return jen.Var().Id("nameFixed").Op("=").Add(g.stateLiteral("nameHash", &g.H.State, g.fixed))
}

// literal writes entries of the given bits as an array with the given dimensions.
func (g *Generator) literal(entries []wide, dims []int, bits int) string {
	switch {
	case len(dims) == 0 && bits == 128:
		return fmt.Sprintf("{0x%016x, 0x%016x}", entries[0].lo, entries[0].hi)
	case len(dims) == 0:
		return fmt.Sprintf("0x%0*x", bits/4, entries[0].lo)
	}
	perLine := min(256/bits, 16)
	if len(dims) > 1 {
		perLine = 1
	}
	var items []string
	for item := range slices.Chunk(entries, len(entries)/dims[0]) {
		items = append(items, g.literal(item, dims[1:], bits))
	}
	if len(dims) == 1 && len(items) <= perLine {
		return "{" + strings.Join(items, ", ") + "}"
	}
	var rows []string
	for row := range slices.Chunk(items, perLine) {
		rows = append(rows, strings.Join(row, ", ")+",")
	}
	if len(dims) == 1 {
		rows = []string{g.Main().Later(rows)}
	}
	return "{\n" + strings.Join(rows, "\n") + "\n}"
}
