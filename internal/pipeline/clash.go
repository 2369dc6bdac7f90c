package pipeline

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hashgen-go/hashgen/internal/buildtag"
	"github.com/hashgen-go/hashgen/internal/mistake"
	"github.com/hashgen-go/hashgen/internal/target"
)

// clash returns the error for a type that does not fit into its package under its name.
func clash(o Output, format string, args ...any) error {
	return mistake.New("-name %s %s", o.Spec.Name, fmt.Sprintf(format, args...))
}

// A member is a Go file of a package.
type member struct {
	target.File
	output *Output // nil if the file is on disk and stays
}

// fit makes sure that the outputs fit into their packages. Imports of generated
// files make way for declared names: it edits those of the outputs, and returns
// the changes to other types' files.
func fit(outputs []Output) ([]Change, error) {
	folders := map[string][]*Output{}
	for i, o := range outputs {
		folders[o.Spec.Dir] = append(folders[o.Spec.Dir], &outputs[i])
	}
	var changes []Change
	for _, dir := range slices.Sorted(maps.Keys(folders)) {
		members, err := staying(folders[dir])
		if err != nil {
			return nil, err
		}
		loader, err := (&target.Package{Dir: dir}).Loader(folders[dir][0].Spec.Package, nil)
		if err != nil {
			return nil, err
		}
		stems := map[string]string{} // the type that owns each
		for _, o := range folders[dir] {
			if err := claimStem(*o, stems); err != nil {
				return nil, err
			}
			own := o.members()
			if err := checkNames(*o, own, members); err != nil {
				return nil, err
			}
			if err := checkImports(*o, own, members, loader); err != nil {
				return nil, err
			}
			members = append(members, own...)
		}
		renamed, err := renameImports(dir, members)
		if err != nil {
			return nil, err
		}
		changes = append(changes, renamed...)
	}
	return changes, nil
}

// staying reads the package of some outputs, less the files that they replace.
func staying(outputs []*Output) ([]member, error) {
	pkg, err := target.Open(outputs[0].Spec.Dir)
	if err != nil {
		return nil, err
	}
	var members []member
	for _, f := range pkg.Members(outputs[0].Spec.Package) {
		replaces := func(o *Output) bool {
			return f.Owner == o.Spec.Name && strings.HasPrefix(f.Name, o.Spec.Stem()+"_hashgen")
		}
		if !slices.ContainsFunc(outputs, replaces) {
			members = append(members, member{File: f})
		}
	}
	return members, nil
}

func (o *Output) members() []member {
	var members []member
	for _, name := range slices.Sorted(maps.Keys(o.Files)) {
		if !strings.HasSuffix(name, ".go") {
			continue
		}
		if f, ok := target.Scan(name, o.Files[name]); ok {
			members = append(members, member{f, o})
		}
	}
	return members
}

func claimStem(o Output, stems map[string]string) error {
	switch other := stems[o.Spec.Stem()]; other {
	case "":
		stems[o.Spec.Stem()] = o.Spec.Name
		return nil
	case o.Spec.Name:
		return clash(o, "is given to two types in one folder; rename one")
	default:
		return clash(o, "would have the same files as %s; rename one", other)
	}
}

// checkNames fails if the files of o need a name that another file of the same
// build has taken.
func checkNames(o Output, own, others []member) error {
	declared, imported, methods := map[string]string{}, map[string]string{}, map[string]string{} // a file for each name
	for _, f := range others {
		if !buildtag.Overlap(o.Spec.Build, f.Constraint) {
			continue
		}
		for _, name := range f.Declares {
			if name != "any" || !declaresUsualAny(f.Syntax) {
				declared[name] = f.Name
			}
		}
		if f.Owner != "" {
			continue
		}
		for _, name := range f.Imports {
			imported[name] = f.Name
		}
		for _, name := range f.Methods()[o.Spec.Name] {
			methods[name] = f.Name
		}
	}
	for _, f := range own {
		for _, name := range f.Declares {
			if other, ok := declared[name]; ok {
				return clash(o, "needs the identifier %s, which %s declares; choose another name, or rename that", name, other)
			}
			if other, ok := imported[name]; ok {
				return clash(o, "needs the identifier %s, under which %s imports a package; choose another name", name, other)
			}
		}
		for _, name := range slices.Concat(f.Methods()[o.Spec.Name], f.Fields(o.Spec.Name)) {
			if other, ok := methods[name]; ok {
				return clash(o, "needs the name %s.%s, which %s declares as a method; rename that", o.Spec.Name, name, other)
			}
		}
		if name := hiddenBuiltin(f.Syntax, declared); name != "" {
			return clash(o, "needs Go's own %s, which %s redeclares; rename that, or generate into another -dir", name, declared[name])
		}
	}
	return nil
}

// checkImports fails if o declares a name that only the imported packages can show
// to be taken: one from a dot import, or a package's name that is not in its path.
func checkImports(o Output, own, others []member, loader *target.Loader) error {
	var names []string
	for _, f := range own {
		for _, name := range f.Declares {
			if token.IsExported(name) || name == o.Spec.Name {
				names = append(names, name)
			}
		}
	}
	for _, f := range others {
		if f.Owner != "" || f.External || !buildtag.Overlap(o.Spec.Build, f.Constraint) {
			continue
		}
		for _, name := range names {
			if path := loader.ImportOf(name, f.File); path != "" {
				return clash(o, "needs the identifier %s, which %s has from its import of %s; choose another name", name, f.Name, path)
			}
		}
	}
	return nil
}

// declaresUsualAny reports whether a file declares any as the empty interface, as
// code from before Go 1.18 does.
func declaresUsualAny(syntax *ast.File) bool {
	for node := range ast.Preorder(syntax) {
		if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.Name == "any" {
			return types.ExprString(spec.Type) == "interface{}"
		}
	}
	return false
}

// hiddenBuiltin returns a predeclared name that a file uses and the package redeclares.
func hiddenBuiltin(syntax *ast.File, declared map[string]string) string {
	if !slices.ContainsFunc(types.Universe.Names(), func(name string) bool { return declared[name] != "" }) {
		return ""
	}
	selected := map[*ast.Ident]bool{}
	for node := range ast.Preorder(syntax) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			selected[node.Sel] = true
		case *ast.Ident:
			if !selected[node] && types.Universe.Lookup(node.Name) != nil && declared[node.Name] != "" {
				return node.Name
			}
		}
	}
	return ""
}
