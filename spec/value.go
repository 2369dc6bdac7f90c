package spec

import (
	"errors"
	"fmt"
	"go/constant"
	"go/types"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/buildtag"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// A valueReader turns the text of a value into Go. That text is only ever
// parsed or looked up; what is written is made from the result.
type valueReader struct {
	r         *resolver
	basic     *types.Basic
	constants map[string]*types.Const // of the type, by name
	named     map[*types.Const]bool   // those that literals refer to
	used      map[string]bool         // the paths of the packages that literals refer to
}

// valueReader returns nil if there is no -value.
func (r *resolver) valueReader() (*valueReader, error) {
	if r.t.Value == nil {
		return nil, nil
	}
	v := &valueReader{r: r, basic: r.t.Value.Basic, constants: map[string]*types.Const{}, named: map[*types.Const]bool{}, used: map[string]bool{}}
	if v.basic == nil || v.basic.Info()&(types.IsInteger|types.IsFloat|types.IsBoolean|types.IsString) == 0 {
		return nil, r.refuse("value", "cannot be read from a file; use a string, integer, float or bool type, or leave it out and index a slice by each key's position")
	}
	named, ok := types.Unalias(r.valueType).(*types.Named)
	if !ok {
		return v, nil
	}
	homes := []*types.Package{named.Obj().Pkg()}
	if !r.folder.scope.CanImport(homes[0]) { // an alias re-exports the type, and perhaps its constants
		for alias, ok := r.valueType.(*types.Alias); ok; alias, ok = alias.Rhs().(*types.Alias) {
			homes = slices.Insert(homes, 1, alias.Obj().Pkg())
		}
	}
	for _, pkg := range append(homes, r.folder.scope.Package()) {
		for _, name := range pkg.Scope().Names() {
			if c, ok := pkg.Scope().Lookup(name).(*types.Const); ok && r.reachable(c) && types.Identical(c.Type(), named) {
				v.constants[name] = c
			}
		}
	}
	return v, nil
}

func (v *valueReader) literal(s string) (string, error) {
	if c, ok := v.constants[s]; ok {
		return v.constant(c)
	}
	literal, err := v.plain(s)
	if names := slices.Sorted(maps.Keys(v.constants)); err != nil && len(names) > 0 {
		err = fmt.Errorf("%w; or name a constant of %s, such as %s", err, v.r.t.Value.Type, text.Or(names[:min(len(names), 5)]))
	}
	return literal, err
}

// constant returns the name of c, or its value if the name is out of reach.
func (v *valueReader) constant(c *types.Const) (string, error) {
	scope := v.r.folder.scope
	switch {
	case scope.CanImport(c.Pkg()):
		if !v.named[c] {
			v.named[c], v.r.t.Build = true, buildtag.All(v.r.t.Build, scope.ConstraintOf(c))
		}
		return v.refer(c.Pkg(), c.Name()), nil
	case v.basic.Info()&types.IsFloat != 0:
		f, _ := constant.Float64Val(c.Val())
		return v.plain(strconv.FormatFloat(f, 'g', -1, 64))
	}
	return c.Val().ExactString(), nil
}

// refer returns the way to write a package's name.
func (v *valueReader) refer(pkg *types.Package, name string) string {
	v.used[pkg.Path()] = true
	return strings.TrimPrefix(v.r.qualifier(pkg)+"."+name, ".")
}

// imports returns the packages that the literals so far refer to.
func (v *valueReader) imports() []plan.Import {
	return slices.DeleteFunc(slices.Clone(v.r.t.Imports), func(i plan.Import) bool { return !v.used[i.Path] })
}

func (v *valueReader) plain(s string) (string, error) {
	switch info := v.basic.Info(); {
	case info&types.IsString != 0:
		return strconv.Quote(s), nil
	case info&types.IsInteger != 0:
		word, err := integerOf(v.basic).Parse(s)
		return integerOf(v.basic).Format(word), err
	case info&types.IsBoolean != 0:
		b, err := strconv.ParseBool(s)
		if err != nil {
			return "", errors.New("is not a truth value; write true or false")
		}
		return strconv.FormatBool(b), nil
	}
	bits := 8 * int(sizes.Sizeof(v.basic))
	f, err := strconv.ParseFloat(s, bits)
	switch {
	case err != nil:
		return "", fmt.Errorf("is not a float%d; write a number in its range, with a point for decimals and no other separator", bits)
	case math.IsNaN(f) || math.IsInf(f, 0) || f == 0 && math.Signbit(f): // Go has no constants for these
		return fmt.Sprintf("%s(%s(%#x))", v.r.t.Value.Type, v.refer(types.NewPackage("math", "math"), "Float64frombits"), math.Float64bits(f)), nil
	}
	return strconv.FormatFloat(f, 'g', -1, bits), nil
}
