package target

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A Scope resolves type expressions as the target package would.
type Scope struct {
	pkg     *types.Package               // stands in for the target package
	imports map[string]*packages.Package // by path
	coming  []string                     // types that are about to be generated
}

// qualified matches a string literal, to pass over it, or a name behind an
// import path.
var qualified = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|` + "`[^`]*`" + `|([\pL\pN_][\pL\pN_~./-]*)\.([\pL_][\pL\pN_]*)`)

// parseType parses a type expression in which packages are written as import
// paths. Package i of the result is called _i in the syntax tree.
func parseType(fset *token.FileSet, expr string) (ast.Expr, []string, error) {
	var paths []string
	src := qualified.ReplaceAllStringFunc(expr, func(match string) string {
		parts := qualified.FindStringSubmatch(match)
		if parts[1] == "" {
			return match
		}
		paths = append(paths, parts[1])
		return fmt.Sprintf("_%d.%s", len(paths)-1, parts[2])
	})
	syntax, err := parser.ParseExprFrom(fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil, nil, errors.New("it is not a Go type; write one such as uint64, *Session or example.org/app/user.Profile")
	}
	return syntax, paths, nil
}

// Load prepares to resolve the given expressions in the package with the
// given name, which is about to gain some types. It runs the go command only
// if an expression needs it.
func (p *Package) Load(name string, exprs, coming []string) (*Scope, error) {
	declared := map[string]bool{}
	for _, f := range p.Members(name) {
		for _, d := range f.Declares {
			declared[d] = true
		}
	}
	patterns := map[string]bool{}
	for _, expr := range exprs {
		syntax, paths, err := parseType(token.NewFileSet(), expr)
		if err != nil {
			continue // Resolve reports it
		}
		for _, path := range paths {
			if !strings.Contains(path, "...") && !slices.Contains([]string{"all", "std", "cmd", "tool", "work"}, path) {
				patterns[path] = true
			}
		}
		for n := range ast.Preorder(syntax) {
			if id, ok := n.(*ast.Ident); ok && declared[id.Name] {
				patterns["."] = true
			}
		}
	}
	s := &Scope{pkg: types.NewPackage("", name), imports: map[string]*packages.Package{}, coming: coming}
	if len(patterns) == 0 {
		return s, nil
	}
	dir, err := filepath.Abs(p.Dir)
	if err != nil {
		return nil, err
	}
	loaded, err := load(dir, slices.Sorted(maps.Keys(patterns)))
	if err != nil {
		return nil, err
	}
	for _, pkg := range loaded {
		s.imports[pkg.PkgPath] = pkg
		if sameFolder(pkg.Dir, dir) && pkg.Types != nil {
			s.pkg = pkg.Types
		}
	}
	return s, nil
}

func sameFolder(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

func load(dir string, patterns []string) ([]*packages.Package, error) {
	for !sameFolder(dir, dir) && filepath.Dir(dir) != dir {
		dir = filepath.Dir(dir) // the output folder is yet to be made
	}
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("named key and value types are resolved with the go command, which is not on PATH; install Go or add it to PATH")
	}
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedTypes | packages.NeedSyntax | packages.NeedModule,
		Dir:  dir,
		// Only declarations matter, so function bodies are not checked.
		ParseFile: func(fset *token.FileSet, name string, src []byte) (*ast.File, error) {
			f, err := parser.ParseFile(fset, name, src, parser.SkipObjectResolution)
			for _, decl := range f.Decls {
				if fn, ok := decl.(*ast.FuncDecl); ok {
					fn.Body = nil
				}
			}
			return f, err
		},
	}, patterns...)
	if err != nil {
		return nil, fmt.Errorf("cannot load the package in %s to resolve its types; mend what the go command reports: %w", dir, err)
	}
	for _, pkg := range loaded {
		if pkg.Module != nil {
			if err := checkVersion(runtime.Version(), "go"+pkg.Module.GoVersion); err != nil {
				return nil, err
			}
		}
	}
	return loaded, nil
}

// checkVersion fails if code for one version of Go may be beyond the type
// checker that was compiled into this program.
func checkVersion(built, wanted string) error {
	if version.IsValid(built) && version.Compare(version.Lang(built), version.Lang(wanted)) < 0 {
		return fmt.Errorf("this hashgen was built with %s and cannot read code for %s; rebuild it with the newer Go (go install), or run it as a go tool", built, wanted)
	}
	return nil
}

// Package returns the target package, which is empty unless a type needed it.
func (s *Scope) Package() *types.Package { return s.pkg }

// Local reports whether pkg is the target package.
func (s *Scope) Local(pkg *types.Package) bool { return pkg.Path() == s.pkg.Path() }

// Resolve returns the type that expr stands for.
func (s *Scope) Resolve(expr string) (types.Type, error) {
	fset := token.NewFileSet()
	syntax, paths, err := parseType(fset, expr)
	if err != nil {
		return nil, err
	}
	pkg := types.NewPackage(s.pkg.Path(), s.pkg.Name())
	for _, name := range s.pkg.Scope().Names() {
		pkg.Scope().Insert(s.pkg.Scope().Lookup(name))
	}
	for _, name := range s.coming { // one that exists stays as it is
		pkg.Scope().Insert(types.NewNamed(types.NewTypeName(token.NoPos, pkg, name, nil), types.NewStruct(nil, nil), nil).Obj())
	}
	var spelling []string
	for i, path := range paths {
		imported := s.imports[path]
		if imported == nil || imported.Name == "" {
			return nil, fmt.Errorf("no package has the import path %q; write the whole path, as in net/netip.Addr, and add its module with go get", path)
		}
		alias := fmt.Sprintf("_%d", i)
		pkg.Scope().Insert(types.NewPkgName(token.NoPos, pkg, alias, imported.Types))
		spelling = append(spelling, alias+".", path+".")
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if err := types.CheckExpr(fset, pkg, token.NoPos, syntax, info); err != nil {
		var typeErr types.Error
		if errors.As(err, &typeErr) {
			err = errors.New(strings.NewReplacer(spelling...).Replace(typeErr.Msg))
		}
		return nil, fmt.Errorf("%w; name a type that package %s declares outside its tests, or another package's with its import path", err, s.pkg.Name())
	}
	result := info.Types[syntax]
	if !result.IsType() {
		return nil, errors.New("it is a value, not a type; name its type")
	}
	if iface, ok := result.Type.Underlying().(*types.Interface); ok && !iface.IsMethodSet() {
		return nil, errors.New("it is a constraint, which no variable can have; name one of its types")
	}
	if generic, ok := result.Type.(interface {
		TypeParams() *types.TypeParamList
		TypeArgs() *types.TypeList
	}); ok && generic.TypeParams().Len() > generic.TypeArgs().Len() {
		return nil, fmt.Errorf("it is generic; give its type arguments, as in %s[int]", expr)
	}
	return result.Type, nil
}
