// Package target reads the folder that output goes to: its package, the names
// it declares and the types that a spec mentions. The package need not compile.
package target

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/hashgen-go/hashgen/internal/buildtag"
)

// A Package is the content of an output folder, which need not exist yet.
type Package struct {
	Dir   string
	Files []File
}

// A File is one Go file of the folder.
type File struct {
	Name       string
	Owner      string // the -name that hashgen wrote it for, if it did
	Package    string // without any _test ending
	External   bool   // it belongs to the _test package
	Test       bool
	Constraint buildtag.Expr
	Cgo        bool     // it imports "C"
	Declares   []string // package-level names
	Imports    []string // names of imported packages
	Syntax     *ast.File
	syntaxErr  error
}

// Canonical returns the same path for every way to name a folder.
func Canonical(dir string) string {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	if abs, err := filepath.Abs(dir); err == nil {
		return abs
	}
	return dir
}

// Open reads the Go files in dir, for every platform, tests included.
func Open(dir string) (*Package, error) {
	p := &Package{Dir: dir}
	err := readGoFiles(dir, func(name string, src []byte) {
		if f, ok := Scan(name, src); ok {
			p.Files = append(p.Files, f)
		}
	})
	return p, err
}

// readGoFiles visits the Go files of a folder in order.
func readGoFiles(dir string, visit func(name string, src []byte)) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot read the output folder: %w", err)
	}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || !strings.HasSuffix(name, ".go") || name[0] == '_' || name[0] == '.' {
			continue
		}
		src, err := os.ReadFile(filepath.Join(dir, name))
		if errors.Is(err, fs.ErrNotExist) {
			continue // another run has just removed it
		}
		if err != nil {
			return fmt.Errorf("cannot read the package: %w", err)
		}
		visit(name, src)
	}
	return nil
}

// Scan describes a Go file, as far as it parses. It reports false for a file
// that is part of no package.
func Scan(name string, src []byte) (File, bool) {
	syntax, err := parser.ParseFile(token.NewFileSet(), name, src, parser.ParseComments|parser.SkipObjectResolution)
	if syntax == nil || syntax.Name.Name == "" {
		return File{}, false
	}
	f := File{Name: name, Owner: Owner(src), Package: syntax.Name.Name, Constraint: buildtag.OfFile(name, syntax), Syntax: syntax, syntaxErr: err}
	if f.Constraint == buildtag.Never {
		return File{}, false
	}
	if f.Test = strings.HasSuffix(name, "_test.go"); f.Test {
		f.Package, f.External = strings.CutSuffix(f.Package, "_test")
	}
	for _, spec := range syntax.Imports {
		f.Cgo = f.Cgo || importPath(spec) == "C"
		f.Imports = append(f.Imports, ImportName(spec))
	}
	for _, decl := range syntax.Decls {
		f.Declares = append(f.Declares, declaredBy(decl)...)
	}
	return f, true
}

func declaredBy(decl ast.Decl) []string {
	var idents []*ast.Ident
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil {
			idents = append(idents, decl.Name)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				idents = append(idents, spec.Name)
			case *ast.ValueSpec:
				idents = append(idents, spec.Names...)
			}
		}
	}
	var names []string
	for _, id := range idents {
		if id.Name != "_" && id.Name != "init" {
			names = append(names, id.Name)
		}
	}
	return names
}

// Name returns the package's name and the file that says so, or a zero File
// if the folder has no package. The user's files count before generated ones.
func (p *Package) Name() File {
	rank := func(f File) int {
		build, _ := buildtag.Satisfy(f.Constraint)
		switch {
		case f.Package == "":
			return 0
		case f.Owner != "":
			return 1
		case f.Test || build.Tags != "":
			return 2
		case f.Constraint != nil:
			return 3
		}
		return 4
	}
	var best File
	for _, f := range p.Files {
		if rank(f) > rank(best) {
			best = f
		}
	}
	return best
}

// Members returns the files of the package with the given name.
func (p *Package) Members(name string) []File {
	var files []File
	for _, f := range p.Files {
		if f.Package == name && !f.External {
			files = append(files, f)
		}
	}
	return files
}
