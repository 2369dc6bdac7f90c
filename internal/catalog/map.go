package catalog

import "github.com/hashgen-go/hashgen/internal/plan"

// Map is the everyday map and set. docs/proofs.md has its proof.
var Map = &plan.TableKind{
	Name: "map", Class: plan.Map, Summary: "buckets of 16 slots, each with a chain of its own for overflow",
	Default: MultiplyShift,
	Gives:   "the fastest map or set", ProvenWith: "a hash that it picks itself",
}
