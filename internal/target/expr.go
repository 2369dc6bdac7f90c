package target

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
)

// qualified matches a string literal, to pass over it, or a name behind a package.
var qualified = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|` + "`[^`]*`" + `|([\pL\pN_][\pL\pN_~./-]*)\.([\pL_][\pL\pN_]*)`)

// A reference is a name in another package, which the user gave as an import
// path or as a short name.
type reference struct{ pkg, name string }

// parseType parses the type expression of a flag. The package of reference i
// is called alias(i) in the syntax tree.
func parseType(fset *token.FileSet, expr string) (ast.Expr, []reference, error) {
	var references []reference
	src := qualified.ReplaceAllStringFunc(expr, func(match string) string {
		parts := qualified.FindStringSubmatch(match)
		if parts[1] == "" {
			return match
		}
		references = append(references, reference{parts[1], parts[2]})
		return alias(len(references)-1) + "." + parts[2]
	})
	syntax, err := parser.ParseExprFrom(fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil, nil, errors.New("it is not a Go type; write one such as uint64, *Session or example.org/app/user.Profile")
	}
	return syntax, references, nil
}

func alias(i int) string { return fmt.Sprint("_", i) }

// mentions lists the package-level names in an expression. A local one has no
// package. If byValue, it leaves out what does not decide a type's layout.
func mentions(x ast.Expr, byValue bool) []reference {
	var found []reference
	var visit func(n ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			found = append(found, reference{name: n.Name})
		case *ast.SelectorExpr:
			if pkg, ok := n.X.(*ast.Ident); ok {
				found = append(found, reference{pkg.Name, n.Sel.Name})
			}
			return false
		case *ast.Field:
			ast.Inspect(n.Type, visit)
			return false
		case *ast.ArrayType:
			return !byValue || n.Len != nil
		case *ast.StarExpr, *ast.MapType, *ast.ChanType, *ast.FuncType, *ast.InterfaceType:
			return !byValue
		}
		return true
	}
	if x != nil {
		ast.Inspect(x, visit)
	}
	return found
}
