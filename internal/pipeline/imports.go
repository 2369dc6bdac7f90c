package pipeline

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"

	"github.com/hashgen-go/hashgen/internal/target"
)

// renameImports finds the generated files that import a package under a name
// that another generated file declares, where one of the two is an output. It
// renames the import as generating that file again would, so the order in which
// types are generated does not matter.
func renameImports(dir string, members []member) ([]Change, error) {
	declared, byOutput := map[string]bool{}, map[string]bool{}
	for _, f := range members {
		for _, name := range f.Declares {
			declared[name], byOutput[name] = true, byOutput[name] || f.output != nil
		}
	}
	var changes []Change
	for _, f := range members {
		inTheWay := func(name string) bool { return byOutput[name] || f.output != nil && declared[name] }
		if f.Owner == "" || !slices.ContainsFunc(f.Imports, inTheWay) {
			continue
		}
		var src []byte
		var err error
		path := filepath.Join(dir, f.Name)
		if f.output != nil {
			f.output.Files[f.Name], err = withFreeImports(f.output.Files[f.Name], declared)
		} else if src, err = os.ReadFile(path); err == nil {
			src, err = withFreeImports(src, declared)
			changes = append(changes, Change{path, "changed", src})
		}
		if err != nil {
			return nil, fmt.Errorf("cannot rename an import of %s: %w; generate that file again", path, err)
		}
	}
	return changes, nil
}

// withFreeImports returns a Go file with no import under a declared name.
func withFreeImports(src []byte, declared map[string]bool) ([]byte, error) {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", src, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	imported, renamed := map[string]bool{}, map[string]string{}
	for _, spec := range syntax.Imports {
		imported[target.ImportName(spec)] = true
	}
	for _, spec := range syntax.Imports {
		if old := target.ImportName(spec); declared[old] {
			name := old
			for declared[name] || imported[name] {
				name += "_"
			}
			imported[name], renamed[old] = true, name
			spec.Name = &ast.Ident{NamePos: spec.Pos(), Name: name}
		}
	}
	for node := range ast.Preorder(syntax) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if id, ok := selector.X.(*ast.Ident); ok && (id.Obj == nil || id.Obj == syntax.Scope.Lookup(id.Name)) { // not a local variable
				id.Name = cmp.Or(renamed[id.Name], id.Name)
			}
		}
	}
	var out bytes.Buffer
	err = format.Node(&out, fset, syntax)
	return out.Bytes(), err
}
