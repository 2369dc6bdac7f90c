package emit

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A body is written for every spec at once, and pruning leaves what one needs:
//
//   - "if nameSwitch { … } else { … }" becomes one of its branches.
//   - "if nameSwitch && …" loses that operand, or is dropped with its comment.
//   - A call of an elided function becomes its first argument.
//   - An unused field or function is dropped.
//   - For a concrete type, lists of type parameters and arguments are dropped,
//     except those of a type that stays generic.

// prune edits a node if it is one of those, and reports whether it has also
// visited what is left of it.
func (r *rewriter) prune(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IfStmt:
		return r.pruneIf(n)
	case *ast.CallExpr:
		function, _, _ := strings.Cut(types.ExprString(n.Fun), "[")
		if operator, ok := r.o.Elided[function]; ok {
			r.replace(n.Pos(), n.Args[0].Pos(), operator)
			r.replace(n.Args[0].End(), n.End(), "")
			ast.Inspect(n.Args[0], r.visit)
			return true
		}
	case *ast.StructType:
		for _, field := range slices.Clone(n.Fields.List) {
			if len(field.Names) == 1 && r.o.Unused[field.Names[0].Name] {
				r.dropLines(field)
				n.Fields.List = slices.DeleteFunc(n.Fields.List, func(f *ast.Field) bool { return f == field })
			}
		}
	case *ast.FuncDecl:
		if r.o.Unused[n.Name.Name] {
			r.dropLines(n)
			return true
		}
	case *ast.FuncType:
		r.dropTypeParams(&n.TypeParams)
	case *ast.TypeSpec:
		r.dropTypeParams(&n.TypeParams)
	case *ast.IndexExpr:
		return r.dropTypeArgs(n, n.X, n.Index)
	case *ast.IndexListExpr:
		return r.dropTypeArgs(n, n.X, n.Indices[0])
	}
	return false
}

func (r *rewriter) dropTypeArgs(whole, generic, first ast.Expr) bool {
	name, own := generic.(*ast.Ident)
	if !own || r.o.IsGeneric() || r.o.StaysGeneric[name.Name] {
		return false
	}
	if arg := types.ExprString(first); !strings.Contains(arg, "ValueType") && arg != "SlotType" {
		return false
	}
	r.replace(name.End(), whole.End(), "")
	r.rename(name)
	return true
}

func (r *rewriter) dropTypeParams(list **ast.FieldList) {
	if !r.o.IsGeneric() && *list != nil && slices.Contains([]string{"ValueType", "SlotType"}, (*list).List[0].Names[0].Name) {
		r.replace((*list).Pos(), (*list).End(), "")
		*list = nil
	}
}

func (r *rewriter) pruneIf(stmt *ast.IfStmt) bool {
	first, rest := stmt.Cond, ast.Expr(nil)
	if and, ok := first.(*ast.BinaryExpr); ok && and.Op == token.LAND {
		first, rest = and.X, and.Y
	}
	on, ok := r.o.Switches[types.ExprString(first)]
	switch {
	case !ok:
		return false
	case on && rest != nil:
		r.replace(first.Pos(), rest.Pos(), "")
		return false
	case on:
		r.keepOnly(stmt, stmt.Body)
	case stmt.Else != nil:
		r.keepOnly(stmt, stmt.Else.(*ast.BlockStmt))
	default:
		r.dropLines(stmt)
	}
	return true
}

// keepOnly replaces a statement by the content of one of its blocks.
func (r *rewriter) keepOnly(stmt ast.Stmt, block *ast.BlockStmt) {
	file := r.fset.File(block.Pos())
	r.replace(stmt.Pos(), file.LineStart(file.Line(block.Lbrace)+1), "")
	r.replace(file.LineStart(file.Line(block.Rbrace))-1, stmt.End(), "")
	ast.Inspect(block, r.visit)
}

// dropLines removes the lines of a node, and the comment above it.
func (r *rewriter) dropLines(n ast.Node) {
	file, start := r.fset.File(n.Pos()), r.fset.Position(n.Pos())
	line := start.Line
	for _, group := range r.comments {
		if file.Line(group.End())+1 == start.Line && r.fset.Position(group.Pos()).Column == start.Column {
			line = file.Line(group.Pos())
		}
	}
	r.replace(file.LineStart(line), file.LineStart(file.Line(n.End())+1), "")
}
