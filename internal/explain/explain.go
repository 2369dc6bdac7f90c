// Package explain tells a user what a spec resolves to and what it guarantees.
package explain

import (
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// Spec describes one type. A static table was read with the flags in readWith.
func Spec(t *plan.Type, readWith string) string {
	var b strings.Builder
	item := func(label, value string) {
		for i, line := range text.Wrap(value, 66) {
			if i > 0 {
				label = ""
			}
			fmt.Fprintf(&b, "%-13s%s\n", label, line)
		}
	}
	h := &t.Hash
	b.WriteString(t.Command + "\n\n")
	if t.Class != plan.BareHash {
		item("Table", t.Table.Kind.Name+": "+t.Table.Kind.Summary)
		item("Table bound", t.Table.Guarantee)
	}
	item("Key", key(t))
	if static := t.Table.Static; static != nil {
		item("Entries", text.Commas(len(static.Entries)))
		item("Read with", readWith)
	}
	if t.Build != nil {
		item("Built for", t.Build.String())
	}
	if t.Class == plan.Map {
		mapItems(t, item)
		return b.String()
	}
	item("Family", h.Family.Name)
	if t.Class == plan.Static { // whose function is chosen to fit its keys, so that no chance is left
		item("Keys", text.Commas(len(t.Table.Static.Entries)))
		return b.String()
	}
	item("Parameters", parameters(h))
	item("Formula", "h(x) = "+h.Formula)
	if red := t.Key.Reduction; red != nil {
		item("Guarantee", h.Guarantee+red.Caveat)
	} else {
		item("Guarantee", h.Guarantee)
	}
	item("Conditions", conditions(t))
	item("Random bits", randomBits(t))
	item("Memory", memory(t))
	item("Kernels", kernels(h.Kernels, t))
	if len(t.TextKernels()) > 0 {
		item("  for text", kernels(t.TextKernels(), t))
	}
	if len(t.Table.Probes) > 0 {
		item("  for bits", kernels(t.Table.Probes, t))
	}
	item("Covers", strings.Join(t.ProvenFor, ", "))
	return b.String()
}

// mapItems describes what follows from the key and the value of -table map.
func mapItems(t *plan.Type, item func(label, value string)) {
	m := t.Table.Map
	switch {
	case m.Generic:
		item("Value", fmt.Sprintf("a type parameter; values of over %d bytes are kept outside the table", plan.MapMaxInline))
	case m.Boxed:
		item("Value", t.Value.Type+", kept outside the table, as it is large")
	case t.Value != nil:
		item("Value", t.Value.Type)
	}
	switch {
	case m.Owned:
		item("Strings", "owned: the map keeps a copy of each key, in its entry if it has up to 15 bytes")
	case t.Key.Shape.Has(plan.String):
		item("Strings", "borrowed: held by reference, as in the built-in map")
	}
	item("Hash", "a form of multiply-add-shift. Its values are private, and may change.")
	item("Conditions", conditions(t))
	item("Lookups", "in Go, on every platform")
}

func key(t *plan.Type) string {
	switch k := t.Key; {
	case k.Reduction != nil:
		return k.Type + ", reduced to 64 bits by a random function"
	case t.Table.Narrow:
		return k.Type + ", multiplied down to 32 bits"
	case t.Hash.W < k.Bits:
		return fmt.Sprintf("%s, of which the low %s are read", k.Type, text.Count(t.Hash.W, "bit"))
	case !k.Integer():
		return fmt.Sprintf("%s, packed into %d bits", k.Type, k.Bits)
	default:
		return k.Type
	}
}

func parameters(h *plan.Hash) string {
	list := []string{fmt.Sprint("w = ", h.W), fmt.Sprint("l = ", h.L)}
	if h.M != 0 {
		list[1] = fmt.Sprint("m = ", h.M)
	}
	if h.Family.AnyIndependence() {
		list = append(list, fmt.Sprint("t = ", h.T))
	}
	if h.Family.Takes("chunk") {
		list = append(list, fmt.Sprint("chunk = ", h.Chunk))
	}
	if h.Prime != 0 {
		list = append(list, fmt.Sprintf("p = 2^%d-1", h.Prime))
	}
	return strings.Join(list, ", ") + fmt.Sprintf("; the result is a uint%d", h.ResultBits())
}

func conditions(t *plan.Type) string {
	conditions := "The keys are chosen without knowledge of the coefficients. The hash is not cryptographic."
	if t.Seed != nil {
		conditions += " A fixed -seed gives no guarantee against someone who can read it."
	}
	return conditions
}

// bitsOf returns the length of all the coefficients of a state.
func bitsOf(s *plan.State) int {
	total := 0
	for _, d := range s.Draws {
		for _, part := range d.Parts {
			bits := part.Bits
			if part.Below != nil {
				bits = new(big.Int).Sub(part.Below, new(big.Int).SetUint64(part.Least+1)).BitLen()
			}
			if part.Odd {
				bits--
			}
			total += d.Count * bits
		}
	}
	return total
}

func randomBits(t *plan.Type) string {
	bits := text.Commas(bitsOf(&t.Hash.State)) + " per function"
	if red := t.Key.Reduction; red != nil {
		bits += ", and " + text.Commas(bitsOf(&red.State)) + " for the reduction"
	}
	return bits
}

func memory(t *plan.Type) string {
	own, planes := t.Hash.Bytes(), 0
	if r := t.Hash.Field("r"); r.Type != "" {
		own -= 8 * r.Len()
	}
	for _, p := range t.Hash.Planes {
		planes += t.Hash.Field(p.Field).Len()
	}
	memory := text.Size(own) + " per function"
	if planes > 0 {
		memory += " (" + text.Size(planes) + " of it only for the kernels)"
	}
	if red := t.Key.Reduction; red != nil {
		memory += ", and " + text.Size(red.Bytes()) + " for the reduction"
	}
	if t.Table.Shared || t.Table.SharedReduction {
		memory += "; small tables without a seed share what is large"
	}
	return memory
}

func kernels(all []plan.Kernel, t *plan.Type) string {
	switch {
	case !t.Asm:
		return "none; there is only Go"
	case len(all) == 0:
		return "none, as -asm allows none that beats the Go loop for this spec"
	}
	var names []string
	runs := "the Go loop"
	for i, k := range all {
		if names = append(names, k.Name); i < Runnable(all) {
			runs = k.Name
		}
	}
	return strings.Join(names, ", ") + "; this CPU runs " + runs
}

// Runnable returns how many of some kernels, from the first, this CPU can run.
func Runnable(kernels []plan.Kernel) int {
	x := &cpu.X86
	has := map[string]bool{
		"PCLMULQDQ": x.HasPCLMULQDQ, "FMA3": x.HasFMA, "AVX": x.HasAVX, "AVX2": x.HasAVX2, "BMI2": x.HasBMI2,
		"AVX512F": x.HasAVX512F, "AVX512DQ": x.HasAVX512DQ, "AVX512BW": x.HasAVX512BW, "AVX512VL": x.HasAVX512VL,
		"AVX512IFMA": x.HasAVX512IFMA, "AVX512VBMI": x.HasAVX512VBMI, "GFNI": x.HasAVX512GFNI, "VPCLMULQDQ": x.HasAVX512VPCLMULQDQ,
	}
	for i, k := range kernels {
		if runtime.GOARCH != "amd64" || runtime.GOOS == "netbsd" || slices.ContainsFunc(k.Features, func(f string) bool { return !has[f] }) {
			return i
		}
	}
	return len(kernels)
}
