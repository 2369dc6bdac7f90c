package spec

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/catalog"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// A derivation is what it takes to work out the plan of a family.
type derivation struct {
	// derive completes a hash whose W, L and M are set: it checks what is
	// special to the family and fills in the rest, kernels included.
	derive func(r *resolver, h *plan.Hash) error
	// fit returns the W and L at which a table uses the family, given the bits
	// of its keys and the output bits it would like.
	fit func(r *resolver, w, l int) (int, int, error)
}

var derivations = map[*plan.Family]derivation{
	catalog.MultiplyShift:     multiplyShift,
	catalog.MultiplyAddShift:  multiplyAddShift,
	catalog.Tabulation:        tabulation,
	catalog.Polynomial:        polynomial,
	catalog.CarterWegman:      carterWegman,
	catalog.DotProduct:        dotProduct,
	catalog.GF2Polynomial:     gf2Polynomial,
	catalog.XORMatrix:         xorMatrix,
	catalog.TwistedTabulation: twistedTabulation,
	catalog.MixedTabulation:   mixedTabulation,
}

// byIndependence returns the cheapest family that is t-independent.
func byIndependence(t int) *plan.Family {
	switch {
	case t <= 2:
		return catalog.MultiplyAddShift
	case t == 3:
		return catalog.Tabulation
	}
	return catalog.Polynomial
}

// family picks the family, which is f unless a flag says otherwise, and refuses
// the flags that mean nothing to it.
func (r *resolver) family(f *plan.Family) (*plan.Family, error) {
	if r.has("family") {
		if f = catalog.Family(r.text("family", "")); f == nil {
			return nil, r.refuse("family", "is unknown; use %s", text.Or(catalog.FamilyNames()))
		}
	} else if r.has("t") {
		f = byIndependence(r.int("t", 0))
		if r.has("m") && !f.Takes("m") {
			f = catalog.Polynomial // which has any independence and any range
		}
	} else if r.has("m") {
		f = catalog.CarterWegman // the cheapest with any range
	}
	if t := r.int("t", 0); t > f.Independence {
		is := fmt.Sprintf("only %d-independent", f.Independence)
		if f.Independence == 1 {
			is = "only universal"
		}
		return nil, r.refuse("t", "is more than %s gives, which is %s; use -family %s", f.Name, is, byIndependence(t).Name)
	}
	for _, flag := range []string{"m", "chunk", "prime"} {
		if r.has(flag) && !f.Takes(flag) {
			return nil, r.refuse(flag, "means nothing for %s; leave it out, or use -family %s", f.Name, text.Or(catalog.FamilyNames(flag)))
		}
	}
	r.record("family", f.Name)
	return f, nil
}

// independence returns -t for a family that takes any.
func (r *resolver) independence() int {
	if kind := r.t.Table.Kind; kind != nil && kind.DefaultT != 0 {
		return r.int("t", kind.DefaultT)
	}
	return r.int("t", 2)
}

// derive completes r.t.Hash as a member of f.
func (r *resolver) derive(f *plan.Family) error {
	r.t.Hash.Family = f
	if err := derivations[f].derive(r, &r.t.Hash); err != nil {
		return err
	}
	h := &r.t.Hash
	h.Guarantee = "Proven: " + strings.ToLower(h.Guarantee[:1]) + h.Guarantee[1:]
	r.t.ProvenFor = provenFor(&r.t.Hash)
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
