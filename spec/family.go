package spec

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// A family is one construction of hash functions.
type family struct {
	name  string
	flags []string // those of -m, -chunk and -prime that apply

	independence int  // the most that -t can ask for; 1 if merely universal
	tabulated    bool // it has the bounds of simple tabulation in a table
	splits       bool // the halves of a value are independent functions
	cheap        bool // hashing a word costs less than buffering it for a kernel

	// derive completes a hash whose W, L and M are set: it checks what is
	// special to the family and fills in the rest, kernels included.
	derive func(r *resolver, h *plan.Hash) error
	// fit returns the W and L at which a table uses the family, given the bits
	// of its keys and the output bits it would like.
	fit func(r *resolver, w, l int) (int, int, error)
}

// families only ever grows at its end, as stored filters hold positions in it.
var families = []*family{
	&multiplyShift,
	&multiplyAddShift,
	&tabulation,
	&polynomial,
	&carterWegman,
	&dotProduct,
	&gf2Polynomial,
	&xorMatrix,
	&twistedTabulation,
	&mixedTabulation,
}

// familyNames lists the families that pass a test.
func familyNames(keep func(*family) bool) string {
	var names []string
	for _, f := range families {
		if keep(f) {
			names = append(names, f.name)
		}
	}
	return text.Or(names)
}

// byIndependence returns the cheapest family that is t-independent.
func byIndependence(t int) *family {
	switch {
	case t <= 2:
		return &multiplyAddShift
	case t == 3:
		return &tabulation
	}
	return &polynomial
}

// family picks the family and refuses the flags that mean nothing to it.
func (r *resolver) family(usual *family) (*family, error) {
	f := usual
	if r.has("family") {
		i := slices.IndexFunc(families, func(f *family) bool { return f.name == r.text("family", "") })
		if i < 0 {
			return nil, r.refuse("family", "is unknown; use %s", familyNames(func(*family) bool { return true }))
		}
		f = families[i]
	} else if r.has("t") {
		f = byIndependence(r.int("t", 0))
	}
	if t := r.int("t", 0); t > f.independence {
		is := fmt.Sprintf("only %d-independent", f.independence)
		if f.independence == 1 {
			is = "only universal"
		}
		return nil, r.refuse("t", "is more than %s gives, which is %s; use -family %s", f.name, is, byIndependence(t).name)
	}
	for _, flag := range []string{"m", "chunk", "prime"} {
		takes := func(f *family) bool { return slices.Contains(f.flags, flag) }
		if r.has(flag) && !takes(f) {
			return nil, r.refuse(flag, "means nothing for %s; leave it out, or use -family %s", f.name, familyNames(takes))
		}
	}
	r.record("family", f.name)
	return f, nil
}

func (r *resolver) bareHash() error {
	if err := r.refuseAny([]string{"value"}, "is for tables; add -table map or leave it out"); err != nil {
		return err
	}
	if err := r.refuseAny([]string{"refresh"}, "is for tables; add -table linear or leave it out"); err != nil {
		return err
	}
	f, err := r.family(&multiplyAddShift)
	if err != nil {
		return err
	}
	h := &r.t.Hash
	key := r.t.Key
	h.W, h.WordBits = r.int("w", key.Bits), 64
	if key.Integer() {
		h.WordBits = key.Bits
	}
	if key.Reduction == nil {
		r.record("w", strconv.Itoa(h.W))
	}
	h.L = r.int("l", plan.Lane(h.W))
	if m := r.values["m"].number; m == 0 {
		r.record("l", strconv.Itoa(h.L))
	} else if r.has("l") {
		return r.refuse("m", "and -l %d both set the output range; keep one", h.L)
	} else {
		r.record("m", strconv.FormatUint(m, 10))
		if h.L = bits.Len64(m - 1); m&(m-1) != 0 {
			h.M = m
		}
	}
	if seed, ok := r.values["seed"]; ok {
		r.t.Seed = &seed.number
		r.record("seed", strconv.FormatUint(seed.number, 10))
	}
	if err := r.derive(f); err != nil {
		return err
	}
	if f.cheap && !key.Integer() {
		h.Kernels = nil
	}
	if key.Reduction != nil {
		h.Guarantee += " " + reductionBound(key.Reduction) + " Add e to a collision bound; any t keys are within C(t,2)·e of independent."
		if r.t.Seed == nil {
			// After the planes, if any, it is aligned to cache lines too.
			h.Fields = slices.Insert(h.Fields, len(h.Planes), plan.Field{Name: "r", Type: "nameReducer", Dims: []int{key.Reduction.Bytes() / 8}, Elem: 64})
		}
	}
	return nil
}

// derive completes r.t.Hash as a member of f.
func (r *resolver) derive(f *family) error {
	r.t.Hash.Family = f.name
	if err := f.derive(r, &r.t.Hash); err != nil {
		return err
	}
	r.t.ProvenFor = provenFor(f, &r.t.Hash)
	return nil
}

// outputRange returns the number of values that h can take, as written.
func outputRange(h *plan.Hash) string {
	if h.M != 0 {
		return strconv.FormatUint(h.M, 10)
	}
	return text.Pow2(h.L)
}

// independent states exact t-independence.
func independent(t int) string {
	return fmt.Sprintf("It is exactly %d-independent: any %[1]d distinct keys get independent, uniform values.", t)
}

// one returns the draw of a single number.
func one(part plan.Part) plan.Draw { return many(1, part) }

// many returns the draw of count entries.
func many(count int, parts ...plan.Part) plan.Draw { return plan.Draw{Count: count, Parts: parts} }
