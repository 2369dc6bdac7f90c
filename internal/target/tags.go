package target

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/analysis/passes/structtag"
	"golang.org/x/tools/go/ast/inspector"
)

// BadTag returns what go vet says about the struct tags in an expression that
// has been resolved, or "".
func (s *Scope) BadTag(expr string) string { return s.badTags[expr] }

func badTag(fset *token.FileSet, pkg *types.Package, x ast.Expr, info *types.Info) (complaint string) {
	decl := &ast.GenDecl{Tok: token.VAR, Specs: []ast.Spec{&ast.ValueSpec{Type: x}}}
	file := &ast.File{Name: ast.NewIdent(pkg.Name()), Decls: []ast.Decl{decl}}
	_, _ = structtag.Analyzer.Run(&analysis.Pass{ // it never fails
		Fset: fset, Pkg: pkg, TypesInfo: info,
		ResultOf: map[*analysis.Analyzer]any{inspect.Analyzer: inspector.New([]*ast.File{file})},
		Report:   func(d analysis.Diagnostic) { complaint = cmp.Or(complaint, d.Message) },
	})
	return complaint
}
