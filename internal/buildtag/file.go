package buildtag

import (
	"go/ast"
	"go/build/constraint"
	"slices"
	"strings"
)

// OfFile returns the constraint that follows from a file's name, its build
// lines and its use of cgo.
func OfFile(name string, f *ast.File) Expr {
	x := ofComments(f)
	if suffix := ofName(name); suffix != nil {
		x = All(suffix, x)
	}
	if slices.ContainsFunc(f.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
		x = All(x, Tag("cgo"))
	}
	return x
}

func ofName(name string) Expr {
	name, _, _ = strings.Cut(name, ".")
	parts := strings.Split(strings.TrimSuffix(name, "_test"), "_")[1:]
	var x Expr
	for _, known := range [][]string{architectures, systems} {
		if last := len(parts) - 1; last >= 0 && slices.Contains(known, parts[last]) {
			x, parts = and(Tag(parts[last]), x), parts[:last]
		}
	}
	return x
}

func ofComments(f *ast.File) Expr {
	var old Expr // of the +build lines, which count if there is no other
	for _, group := range f.Comments {
		for _, c := range group.List {
			if c.Pos() > f.Package {
				return old
			}
			x, err := constraint.Parse(c.Text)
			switch {
			case err != nil:
			case constraint.IsGoBuild(c.Text):
				return settled(x)
			case group != f.Doc:
				old = and(old, settled(x))
			}
		}
	}
	return old
}
