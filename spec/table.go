package spec

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

const (
	// A function of more bytes than this is shared among small tables.
	maxPrivateBytes = 320
	maxStartBits    = 30
)

// A tableKind is one way to organise a table.
type tableKind struct {
	name    string
	summary string
	usual   *family
	class   plan.Class
	probes  []plan.Kernel
	halves  bool // it needs two functions of 32 bits, not one of up to 64
	narrows bool // it can afford to hash only 32 bits of a wider key
	proof   proof
}

var tableKinds = []*tableKind{&fastMap, &linear, &chained, &cuckoo, &singleCuckoo, &twoChoice, &bloom, &blockedBloom, &perfect}

func (r *resolver) table() error {
	var names []string
	for _, k := range tableKinds {
		names = append(names, k.name)
	}
	i := slices.Index(names, r.text("table", ""))
	if i < 0 {
		return r.refuse("table", "is unknown; use %s", text.Or(names))
	}
	kind := tableKinds[i]
	r.record("table", kind.name)
	r.t.Table = &plan.Table{Kind: kind.name, Class: kind.class, Summary: kind.summary, Probes: r.allowed(slices.Clone(kind.probes)...)}
	switch {
	case r.has("seed"):
		return r.refuse("seed", "is for bare hashes; leave it out, and give a table its seed at run time, if it takes one")
	case r.has("m"):
		return r.refuse("m", "is for bare hashes, as a table sizes itself; leave it out")
	case kind.class == plan.Map:
		return r.mapTable()
	}
	flags := map[plan.Class]func() error{plan.Dynamic: r.dynamicFlags, plan.Filter: r.filterFlags, plan.Perfect: r.perfectFlags}
	if err := flags[kind.class](); err != nil {
		return err
	}
	f, err := r.family(kind.usual)
	if err != nil {
		return err
	}
	if err := r.tableFunction(kind, f); err != nil {
		return err
	}
	r.tableGuarantee(kind, f)
	return nil
}

// storedKey checks a key that a table keeps and compares.
func (r *resolver) storedKey() error {
	switch {
	case r.t.Key.Shape.Has(plan.Bytes):
		return r.refuse("key", "holds a []byte, which could change while it is in the table; use a string, and look up bytes with GetBytes or HasBytes")
	case !types.Comparable(r.keyType):
		return r.refuse("key", "cannot be compared with ==, as a table must; remove the field that prevents it")
	case r.int("w", r.t.Key.Bits) < r.t.Key.Bits:
		return r.refuse("w", "is narrower than the %d bits of the key, so keys that differ only above it would always collide; leave it out or use a narrower -key", r.t.Key.Bits)
	}
	return nil
}

func (r *resolver) dynamicFlags() error {
	if err := r.storedKey(); err != nil {
		return err
	}
	if r.int("l", 0) > maxStartBits {
		return r.refuse("l", "would start every table with 2^%d slots; use at most %d, or leave it out", r.int("l", 0), maxStartBits)
	}
	r.t.Table.MinSlots = 1 << r.int("l", 3)
	r.t.Table.Refresh = r.int("refresh", 0)
	for _, name := range []string{"l", "refresh"} {
		if r.has(name) {
			r.record(name, strconv.Itoa(r.int(name, 0)))
		}
	}
	return nil
}

// tableFunction sizes the family to the table.
func (r *resolver) tableFunction(kind *tableKind, f *family) error {
	table, h := r.t.Table, &r.t.Hash
	w, l := r.int("w", r.t.Key.Bits), 64
	table.Functions = 1
	if kind.halves && !f.splits {
		table.Functions, l = 2, 32
	}
	if table.Narrow = kind.narrows && f.tabulated && w > 32 && 32%r.int("chunk", 8) == 0; table.Narrow {
		w = 32
	}
	var err error
	if h.W, h.L, err = f.fit(r, w, l); err != nil {
		return err
	}
	if kind.class != plan.Dynamic {
		// These cannot compare keys to mend a collision, so they take all the bits there are.
		if h.L < 60 && r.has("prime") {
			return r.refuse("prime", "gives too few bits for -table %s; use -prime 61 or leave it out", kind.name)
		}
		if h.L < 60 {
			h.L = 64
		}
		if w < r.t.Key.Bits && h.W != w {
			return r.refuse("w", "cannot narrow the key of a filter with %s, which needs all 64 bits; leave it out or use another family", f.name)
		}
	}
	h.WordBits = 64
	if err := r.derive(f); err != nil {
		return err
	}
	if kind.class == plan.Filter {
		table.Splits, table.Identity = f.splits, r.identity(kind, f)
		return nil
	}
	table.Shared = table.Narrow || h.Bytes()*table.Functions > maxPrivateBytes
	table.SharedReduction = r.t.Key.Reduction != nil && r.t.Key.Reduction.Bytes() > maxPrivateBytes
	return nil
}

// provenFor lists the tables whose proofs cover a hash.
func provenFor(f *family, h *plan.Hash) []string {
	if f == &dotProduct {
		return []string{"no table, as its range is fixed"}
	}
	var names []string
	for _, kind := range tableKinds {
		if kind.class == plan.Map {
			continue // it takes no family
		}
		if _, proven := kind.proof(f, h); proven && kind.probes != nil {
			names = append(names, kind.name+" (measured, not proven)")
		} else if proven {
			names = append(names, kind.name)
		}
	}
	return names
}

func (r *resolver) tableGuarantee(kind *tableKind, f *family) {
	table := r.t.Table
	claim, proven := kind.proof(f, &r.t.Hash)
	if !proven {
		warning := fmt.Sprintf("no bound is proven for -table %s with %s: %s", kind.name, described(f, &r.t.Hash), claim)
		r.warn("%s", warning)
		table.Guarantee = "Warning: " + warning + "."
		return
	}
	table.Guarantee, table.Proven = claim, true
	if reduction := r.t.Key.Reduction; reduction != nil && kind.class != plan.Perfect {
		table.Guarantee += " " + reductionBound(reduction) + " The bound above is for keys that stay distinct."
	}
	table.Guarantee += addressCaveat(r.t.Key)
	if table.Narrow {
		table.Guarantee += " Before tabulation, keys are narrowed to 32 bits by multiply-shift, which merges a pair with probability at most 2⁻³¹;" +
			" with n keys, that adds O(n·log n/2³¹) to the expected probes."
	}
}
