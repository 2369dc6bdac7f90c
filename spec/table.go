package spec

import (
	"go/types"
	"slices"

	"github.com/hashgen-go/hashgen/internal/catalog"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// A function of more bytes than this is shared among small tables.
const maxPrivateBytes = 320

// classes holds the way to resolve each class of output.
var classes = map[plan.Class]func(*resolver) error{
	plan.BareHash: (*resolver).bareHash,
	plan.Map:      (*resolver).mapTable,
	plan.Textbook: (*resolver).textbook,
	plan.Sketch:   (*resolver).seededTable,
	plan.Filter:   (*resolver).seededTable,
	plan.Perfect:  (*resolver).perfect,
	plan.Static:   (*resolver).static,
}

// kind resolves -table, and with it the class of the output.
func (r *resolver) kind() error {
	if !r.has("table") {
		return nil
	}
	kind := catalog.Kind(r.text("table", ""))
	if kind == nil {
		hint := map[string]string{"static": "; a static table is -table perfect with -keys or -from", "set": "; a set is -table map with no -value"}[r.text("table", "")]
		return r.refuse("table", "is unknown; use %s%s", text.Or(catalog.KindNames()), hint)
	}
	r.record("table", kind.Name)
	r.t.Class, r.t.Table = kind.Class, plan.Table{Kind: kind, Probes: r.allowed(slices.Clone(kind.Probes)...)}
	if kind == catalog.Perfect && r.isStatic() {
		r.t.Class = plan.Static
	}
	return nil
}

// isStatic reports whether the keys are given now, and not at run time.
func (o Options) isStatic() bool { return o.has("keys") || o.has("from") }

// construction resolves the hash or table itself.
func (r *resolver) output() error {
	if r.t.Class != plan.Static {
		if r.has("keys") {
			return r.refuse("keys", "is for perfect tables; say -table perfect, or leave it out")
		}
		if err := r.refuseAny([]string{"fold", "duplicates"}, "needs -keys or -from; name a key file or a variable, or leave it out"); err != nil {
			return err
		}
		if err := r.refuseAny(fileFlags, "needs -keys; name a key file, or leave it out"); err != nil {
			return err
		}
	}
	switch {
	case r.int("generic", 0) == 1 && r.t.Class != plan.Map:
		return r.refuse("generic", "is for maps; say -table map, or leave it out")
	case r.int("borrow", 0) == 1 && r.t.Class != plan.Map:
		return r.refuse("borrow", "is for maps; say -table map, or leave it out")
	case r.has("table") && r.has("seed"):
		return r.refuse("seed", "is for plain hashes; leave it out, and give a table its seed at run time, if it takes one")
	case r.has("table") && r.has("m"):
		return r.refuse("m", "is for plain hashes, as a table sizes itself; leave it out")
	}
	return classes[r.t.Class](r)
}

// storedKey checks a key that a table keeps and compares.
func (r *resolver) storedKey() error {
	r.t.Key.HiddenFromJSON = hiddenFromJSON(r.keyType, map[types.Type]bool{})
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

// tableHash picks the family, sizes it to the table, and states what is proven
// for the two together.
func (r *resolver) tableHash() error {
	table, kind, h := &r.t.Table, r.t.Table.Kind, &r.t.Hash
	f, err := r.family(kind.Default)
	if err != nil {
		return err
	}
	w, l := r.int("w", r.t.Key.Bits), 64
	table.Functions = 1
	if kind.TwoFunctions && !f.Splits && !f.Tabulated { // the halves of any tabulation see the same characters, as the theorems need
		table.Functions, l = 2, 32
	}
	if table.Narrow = kind.Narrows && f.Tabulated && w > 32 && 32%r.int("chunk", 8) == 0; table.Narrow {
		w = 32
	}
	if h.W, h.L, err = derivations[f].fit(r, w, l); err != nil {
		return err
	}
	if !kind.Class.Dynamic() {
		// These cannot tell apart two keys with one hash, so they take all the bits there are.
		least, prime := 60, 61
		if kind.WholeHash {
			least, prime = 64, 89
		}
		if h.L < least && r.has("prime") {
			return r.refuse("prime", "gives too few bits for -table %s; use -prime %d or leave it out", kind.Name, prime)
		}
		if h.L < least {
			h.L = 64
		}
		if w < r.t.Key.Bits && h.W != w {
			return r.refuse("w", "cannot narrow the key of -table %s with %s, which needs all 64 bits; leave it out or use another family", kind.Name, f.Name)
		}
	}
	h.WordBits = 64
	if err := r.derive(f); err != nil {
		return err
	}
	r.tableGuarantee()
	return nil
}

// sharingHash is tableHash for tables that share large coefficients while they are small.
func (r *resolver) sharingHash() error {
	if err := r.tableHash(); err != nil {
		return err
	}
	table, reduction := &r.t.Table, r.t.Key.Reduction
	table.Shared = table.Narrow || r.t.Hash.Bytes()*table.Functions > maxPrivateBytes
	table.SharedReduction = reduction != nil && reduction.Bytes() > maxPrivateBytes
	return nil
}
