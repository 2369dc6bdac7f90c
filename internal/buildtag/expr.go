// Package buildtag reasons about build constraints: which one a file has, how
// several combine, and which build satisfies one. Nothing in it depends on the
// host.
package buildtag

import (
	"go/build/constraint"
	"go/version"
	"slices"
)

// An Expr is a build constraint. A nil one always holds.
type Expr = constraint.Expr

// Never is the constraint that no build satisfies.
var Never Expr = &constraint.TagExpr{Tag: "ignore"}

// OldestGo is the oldest version of Go that compiles any of the output.
const OldestGo = "go1.23"

// Parse reads what follows //go:build.
func Parse(text string) (Expr, error) {
	x, err := constraint.Parse("//go:build " + text)
	return settled(x), err
}

// settled removes the tags that are the same wherever the output compiles. A
// tag such as go1.21 must go, as it would lower its file's language version.
func settled(x Expr) Expr {
	return assign(x, func(name string) (value, known bool) {
		old := version.IsValid(name) && version.Compare(name, OldestGo) < 0
		return old, old || name == "ignore"
	})
}

// Tag returns the constraint that a tag is set.
func Tag(name string) Expr { return &constraint.TagExpr{Tag: name} }

func and(x, y Expr) Expr {
	switch {
	case x == nil || y == Never:
		return y
	case y == nil || x == Never:
		return x
	}
	return &constraint.AndExpr{X: x, Y: y}
}

func or(x, y Expr) Expr {
	switch {
	case x == Never || y == nil:
		return y
	case y == Never || x == nil:
		return x
	}
	return &constraint.OrExpr{X: x, Y: y}
}

func not(x Expr) Expr {
	switch x := x.(type) {
	case nil:
		return Never
	case *constraint.NotExpr:
		return x.X
	case *constraint.OrExpr:
		return and(not(x.X), not(x.Y))
	}
	if x == Never {
		return nil
	}
	return &constraint.NotExpr{X: x}
}

// assign returns what is left of x when some of its tags are known.
func assign(x Expr, tag func(name string) (value, known bool)) Expr {
	switch x := x.(type) {
	case *constraint.AndExpr:
		return and(assign(x.X, tag), assign(x.Y, tag))
	case *constraint.OrExpr:
		return or(assign(x.X, tag), assign(x.Y, tag))
	case *constraint.NotExpr:
		return not(assign(x.X, tag))
	case *constraint.TagExpr:
		if value, known := tag(x.Tag); known && value {
			return nil
		} else if known {
			return Never
		}
	}
	return x
}

// tags lists the tags of x in order, with repeats.
func tags(x Expr) []string {
	var names []string
	assign(x, func(name string) (value, known bool) {
		names = append(names, name)
		return false, false
	})
	return names
}

// Overlap reports whether some build satisfies both x and y.
func Overlap(x, y Expr) bool {
	_, ok := Satisfy(and(x, y))
	return ok
}

func implies(x, y Expr) bool { return !Overlap(x, not(y)) }

// All returns the constraint that all terms hold, less those that say nothing new.
func All(terms ...Expr) Expr {
	var kept []Expr
	for _, term := range terms {
		if !implies(fold(and, nil, kept), term) {
			kept = append(slices.DeleteFunc(kept, func(old Expr) bool { return implies(term, old) }), term)
		}
	}
	return fold(and, nil, kept)
}

// Any returns the constraint that some term holds. A long list of platforms is
// shortened.
func Any(terms ...Expr) Expr {
	if implies(nil, fold(or, Never, terms)) {
		return nil
	}
	platforms, others := Never, []Expr(nil)
	for _, term := range terms {
		if slices.ContainsFunc(tags(term), func(name string) bool { return !isPlatformTag(name) }) {
			others = append(others, term)
		} else if !implies(term, platforms) {
			platforms = or(platforms, term)
		}
	}
	x := shortened(platforms)
	for _, term := range others {
		if !implies(term, x) {
			x = or(x, term)
		}
	}
	return x
}

func fold(op func(x, y Expr) Expr, x Expr, terms []Expr) Expr {
	for _, term := range terms {
		x = op(x, term)
	}
	return x
}
