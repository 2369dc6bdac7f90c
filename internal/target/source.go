package target

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/hashgen-go/hashgen/internal/buildtag"
	"github.com/hashgen-go/hashgen/internal/text"
)

// A source is the files of a package for every platform, less its tests.
type source struct {
	path, name string
	dir        string
	standard   bool
	problem    string // why the go command cannot find it
	files      []File
	unparsed   map[string][]byte // most files of a large package are never needed
}

// declarations returns every version of a package-level name, by file name.
func (s *source) declarations(name string) []declaration {
	for fileName, src := range s.unparsed {
		if bytes.Contains(src, []byte(name)) {
			delete(s.unparsed, fileName)
			if f, ok := Scan(fileName, src); ok && f.Package == s.name {
				s.files = append(s.files, f)
			}
		}
	}
	var found []declaration
	for _, f := range s.files {
		if slices.Contains(f.Declares, name) {
			found = append(found, f.declarations(name)...)
		}
	}
	slices.SortStableFunc(found, func(a, b declaration) int { return strings.Compare(a.file.Name, b.file.Name) })
	return found
}

// find adds the packages with some import paths to l.sources.
func (l *Loader) find(paths ...string) {
	var patterns []string
	for _, path := range paths {
		if l.sources[path] != nil {
			continue
		}
		l.sources[path] = &source{path: path}
		if !strings.Contains(path, "...") && !strings.HasPrefix(path, "-") && !slices.Contains([]string{"", "C", "all", "std", "cmd", "tool", "work"}, path) {
			patterns = append(patterns, path)
		}
	}
	usual, _ := buildtag.Satisfy(nil)
	for _, pkg := range l.list(packages.Config{Mode: packages.NeedName | packages.NeedFiles | packages.NeedModule}, usual, patterns) {
		s := l.sources[pkg.ID]
		switch {
		case s == nil:
		case sameFolder(pkg.Dir, l.dir):
			s.name, s.files = l.own.name, l.own.files
		case pkg.Dir == "":
			s.problem = firstError(pkg, packages.ListError)
		default:
			s.name, s.dir, s.standard = pkg.Name, pkg.Dir, pkg.Module == nil && l.Module.Path != ""
			l.fail(s.read())
		}
	}
}

func (s *source) read() error {
	if s.name == "" { // the usual build has none of its files
		pkg, err := Open(s.dir)
		if err != nil {
			return err
		}
		s.name = pkg.Name().Package
	}
	s.unparsed = map[string][]byte{}
	return readGoFiles(s.dir, func(name string, src []byte) {
		if !strings.HasSuffix(name, "_test.go") {
			s.unparsed[name] = src
		}
	})
}

// importedAs returns the packages that some imports give a name to.
func (l *Loader) importedAs(name string, imports []*ast.ImportSpec) []*source {
	imports = slices.DeleteFunc(slices.Clone(imports), func(spec *ast.ImportSpec) bool {
		return spec.Name != nil && spec.Name.Name != name || spec.Name == nil && name == "."
	})
	var paths []string
	for _, spec := range imports {
		paths = append(paths, importPath(spec))
	}
	l.find(paths...)
	found := map[string]*source{}
	for _, spec := range imports {
		if s := l.sources[importPath(spec)]; spec.Name != nil || s.name == name || s.name == "" && ImportName(spec) == name {
			found[s.path] = s
		}
	}
	return slices.SortedFunc(maps.Values(found), func(a, b *source) int { return strings.Compare(a.path, b.path) })
}

// ImportOf returns the path of an import by which a file has a name in its scope:
// as the real name of the package, or through a dot import. It returns "" if there
// is none.
func (l *Loader) ImportOf(name string, f File) string {
	if !token.IsExported(name) {
		if found := l.importedAs(name, f.Syntax.Imports); len(found) > 0 {
			return found[0].path
		}
		return ""
	}
	for _, s := range l.importedAs(".", f.Syntax.Imports) {
		s.declarations(name) // which reads the files that mention it, but lists no functions
		if slices.ContainsFunc(s.files, func(f File) bool { return slices.Contains(f.Declares, name) }) {
			return s.path
		}
	}
	return ""
}

// locate returns the package of a reference in a flag. A name that the package's
// own files give to an import counts before an import path, so that a new standard
// package cannot take its place.
func (l *Loader) locate(ref reference) (*source, error) {
	l.find(ref.pkg)
	s := l.sources[ref.pkg]
	if !strings.ContainsAny(ref.pkg, "./") {
		imported := l.importedAs(ref.pkg, l.imports)
		lacks := func(s *source) bool { return len(s.declarations(ref.name)) == 0 }
		if !lacks(s) {
			imported = slices.DeleteFunc(imported, lacks)
		}
		var paths []string
		for _, candidate := range imported {
			paths = append(paths, candidate.path)
		}
		switch {
		case len(imported) == 0, !lacks(s) && slices.Contains(imported, s):
		case len(imported) == 1:
			s = imported[0]
		default:
			return nil, fmt.Errorf("%s may be %s; write the whole import path, as in %s.%s", ref.pkg, text.Or(paths), paths[0], ref.name)
		}
	}
	if s.name != "" {
		return s, nil
	}
	message := fmt.Sprintf("no package has the import path %q; write the whole path, as in net/netip.Addr, and add its module with go get", s.path)
	if s.problem != "" && !strings.Contains(s.problem, "is not in std") {
		message += "; the go command says: " + s.problem
	}
	return nil, errors.New(message)
}
