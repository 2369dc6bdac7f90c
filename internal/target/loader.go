package target

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/hashgen-go/hashgen/internal/buildtag"
)

// A Request is a type that is about to be generated.
type Request struct {
	Name       string
	Key, Value string        // type expressions, or ""
	From       string        // the variable that holds the entries, or ""
	Build      buildtag.Expr // what the user asks for
	Table      bool          // Name is a table or filter
	Generic    bool          // with one type parameter
}

// A Loader finds the types that the requests for one package mention. It runs
// the go command only if an expression needs it.
type Loader struct {
	Module Module

	dir      string
	requests []Request
	own      *source
	imports  []*ast.ImportSpec  // of the user's files
	sources  map[string]*source // by import path
	surveys  map[string]*survey // by the name of the request
	loaded   map[buildtag.Build][]*packages.Package
	err      error // the first failure of the go command
}

// Loader returns the loader for the package with the given name.
func (p *Package) Loader(name string, requests []Request) (*Loader, error) {
	dir, err := filepath.Abs(p.Dir)
	if err != nil {
		return nil, err
	}
	l := &Loader{
		Module: moduleOf(dir), dir: dir, requests: requests, own: &source{path: ".", name: name},
		sources: map[string]*source{}, surveys: map[string]*survey{}, loaded: map[buildtag.Build][]*packages.Package{},
	}
	for _, f := range p.Members(name) {
		if f.Test {
			continue
		}
		if l.own.files = append(l.own.files, f); f.Owner == "" {
			l.imports = append(l.imports, f.Syntax.Imports...)
		}
	}
	return l, nil
}

func (l *Loader) fail(err error) {
	if l.err == nil {
		l.err = err
	}
}

// load type-checks the packages of all the requests that chose a build.
func (l *Loader) load(build buildtag.Build) []*packages.Package {
	if loaded, ok := l.loaded[build]; ok {
		return loaded
	}
	// Imports are read from source too, as nothing may be compiled for this build yet.
	mode := packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedTypes | packages.NeedSyntax | packages.NeedModule
	var patterns []string
	for _, r := range l.requests {
		if s := l.survey(r); s.build == build {
			patterns = append(patterns, s.patterns...)
			if r.From != "" {
				mode |= packages.NeedTypesInfo
			}
		}
	}
	slices.Sort(patterns)
	l.loaded[build] = l.list(packages.Config{
		Mode:    mode,
		Overlay: l.standIns(),
		// Only declarations matter, so function bodies are not checked, but for
		// those that may use a literal.
		ParseFile: func(fset *token.FileSet, name string, src []byte) (*ast.File, error) {
			f, err := parser.ParseFile(fset, name, src, parser.SkipObjectResolution)
			if mode&packages.NeedTypesInfo != 0 && f.Name.Name == l.own.name {
				return f, err
			}
			for _, decl := range f.Decls {
				if fn, ok := decl.(*ast.FuncDecl); ok {
					fn.Body = nil
				}
			}
			return f, err
		},
	}, build, slices.Compact(patterns))
	return l.loaded[build]
}

// standIns returns a file that declares the tables which do not exist yet, for
// the user's types that hold them.
func (l *Loader) standIns() map[string][]byte {
	var src string
	for _, r := range l.requests {
		if r.Table && token.IsIdentifier(r.Name) && len(l.own.declarations(r.Name)) == 0 {
			params := ""
			if r.Generic {
				params = "[_ any]"
			}
			src += "type " + r.Name + params + " struct{}\n"
		}
	}
	if src == "" || len(l.own.files) == 0 {
		return nil
	}
	return map[string][]byte{filepath.Join(l.dir, "stand-ins.hashgen.go"): []byte("package " + l.own.name + "\n" + src)}
}

// list runs the go command for a build, whatever the environment says.
func (l *Loader) list(config packages.Config, build buildtag.Build, patterns []string) []*packages.Package {
	if len(patterns) == 0 || l.err != nil {
		return nil
	}
	if _, err := exec.LookPath("go"); err != nil {
		l.fail(errors.New("named key and value types are resolved with the go command, which is not on PATH; install Go or add it to PATH"))
		return nil
	}
	config.Dir = l.dir
	for !sameFolder(config.Dir, config.Dir) && filepath.Dir(config.Dir) != config.Dir {
		config.Dir = filepath.Dir(config.Dir) // the output folder is yet to be made
	}
	cgo := "0"
	if build.Cgo {
		cgo = "1"
	}
	config.Env = append(os.Environ(), "GOOS="+build.OS, "GOARCH="+build.Arch, "CGO_ENABLED="+cgo)
	plain := []string{"-race=false", "-asan=false", "-msan=false"}
	config.BuildFlags = append([]string{"-tags=" + build.Tags}, plain...)
	if flags := os.Getenv("GOFLAGS"); flags != "" { // packages.Load also runs the go command without BuildFlags
		config.Env = append(config.Env, "GOFLAGS="+flags+" "+strings.Join(plain, " "))
	}
	loaded, err := packages.Load(&config, patterns...)
	if err != nil {
		l.fail(l.loadError(strings.TrimPrefix(err.Error(), "err: exit status 1: stderr: ")))
	}
	if err == nil && len(loaded) == 0 { // packages.Load hides some failures
		cmd := exec.Command("go", append([]string{"list", "-find", "--"}, patterns...)...)
		cmd.Dir, cmd.Env = config.Dir, config.Env
		if out, err := cmd.CombinedOutput(); err != nil {
			l.fail(l.loadError(string(out)))
		}
	}
	for _, pkg := range loaded {
		if pkg.Module != nil && config.Mode&packages.NeedTypes != 0 {
			l.fail(checkVersion(runtime.Version(), "go"+pkg.Module.GoVersion))
		}
	}
	return loaded
}

func (l *Loader) loadError(cause string) error {
	return fmt.Errorf("cannot load the package in %s to resolve its types; mend what the go command reports: %s", l.dir, strings.TrimSpace(cause))
}

// Broken returns what keeps the go command from reading the package, if anything
// does. That is the likelier cause when a type cannot be found.
func (s *Scope) Broken() error {
	l := s.loader
	if len(s.survey.patterns) == 0 && len(l.sources) == 0 || len(l.own.files) == 0 {
		return nil
	}
	for _, pkg := range l.list(packages.Config{Mode: packages.NeedName | packages.NeedFiles}, s.survey.build, []string{"."}) {
		if problem := firstError(pkg, packages.ListError); problem != "" && !strings.Contains(problem, "build constraints exclude") {
			return l.loadError(problem)
		}
	}
	if missing := s.survey.missing; missing != nil {
		return l.loadError(missing.problem)
	}
	return l.err
}

// firstError returns a package's first error of a kind on one line, or "".
func firstError(pkg *packages.Package, kind packages.ErrorKind) string {
	for _, err := range pkg.Errors {
		if err.Kind == kind {
			return strings.Join(strings.Fields(strings.TrimPrefix(err.Error(), "-: ")), " ")
		}
	}
	return ""
}

func sameFolder(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// checkVersion fails if code for one version of Go may be beyond the type
// checker that was compiled into this program.
func checkVersion(built, wanted string) error {
	if version.IsValid(built) && version.Compare(version.Lang(built), version.Lang(wanted)) < 0 {
		return fmt.Errorf("this hashgen was built with %s and cannot read code for %s; rebuild it with the newer Go (go install), or run it as a go tool", built, wanted)
	}
	return nil
}
