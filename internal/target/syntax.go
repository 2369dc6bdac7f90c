package target

import (
	"go/ast"
	"path"
	"strconv"
)

func importPath(spec *ast.ImportSpec) string {
	imported, _ := strconv.Unquote(spec.Path.Value) // one that does not parse is ""
	return imported
}

// ImportName returns the name of an import, as far as its own file tells it.
func ImportName(spec *ast.ImportSpec) string {
	switch imported := importPath(spec); {
	case spec.Name != nil:
		return spec.Name.Name
	case imported == "math/rand/v2":
		return "rand"
	default:
		return path.Base(imported)
	}
}

// TypeName returns the name in T, *T or T[A], or "" for any other type.
func TypeName(x ast.Expr) string {
	switch x := x.(type) {
	case *ast.Ident:
		return x.Name
	case *ast.ParenExpr:
		return TypeName(x.X)
	case *ast.StarExpr:
		return TypeName(x.X)
	case *ast.IndexExpr:
		return TypeName(x.X)
	case *ast.IndexListExpr:
		return TypeName(x.X)
	}
	return ""
}

// Methods returns the names of the methods in f, by the name of their type.
func (f File) Methods() map[string][]string {
	methods := map[string][]string{}
	for _, decl := range f.Syntax.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv.NumFields() == 1 && fn.Name.Name != "_" {
			receiver := TypeName(fn.Recv.List[0].Type)
			methods[receiver] = append(methods[receiver], fn.Name.Name)
		}
	}
	return methods
}

// Fields returns the names of the fields of a struct type, if f declares it.
func (f File) Fields(typeName string) []string {
	var names []string
	for _, d := range f.declarations(typeName) {
		if s, ok := d.body.(*ast.StructType); ok {
			for _, field := range s.Fields.List {
				if field.Names == nil {
					names = append(names, TypeName(field.Type))
				}
				for _, id := range field.Names {
					names = append(names, id.Name)
				}
			}
		}
	}
	return names
}

// A declaration is one file's version of a package-level name.
type declaration struct {
	file   File
	body   ast.Expr       // a type, or a constant's value
	params *ast.FieldList // of a generic type
	iota   int
}

func (f File) declarations(name string) []declaration {
	var found []declaration
	for _, decl := range f.Syntax.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok {
			continue
		}
		var values []ast.Expr // which a constant without any repeats
		for i, spec := range group.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				if spec.Name.Name == name {
					found = append(found, declaration{file: f, body: spec.Type, params: spec.TypeParams})
				}
			case *ast.ValueSpec:
				if spec.Values != nil || spec.Type != nil {
					values = spec.Values
				}
				for j, id := range spec.Names {
					if id.Name == name && j < len(values) {
						found = append(found, declaration{file: f, body: values[j], iota: i})
					} else if id.Name == name {
						found = append(found, declaration{file: f, body: spec.Type})
					}
				}
			}
		}
	}
	return found
}
