package spec

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/target"
	"github.com/hashgen-go/hashgen/internal/text"
)

// takesPrecedenceOver lists, for each method that may be left out, the methods that fmt
// or encoding/json would no longer call if it were there.
var takesPrecedenceOver = map[string][]string{
	"MarshalJSON":   {"MarshalText"},
	"UnmarshalJSON": {"UnmarshalText"},
	"Format":        {"String", "GoString", "Error"},
}

// leftOut names the methods of a table that would clash with the user's, or
// change how one of the user's types is printed or encoded.
func (r *resolver) leftOut() error {
	if r.t.Class == plan.Static || r.t.Class == plan.BareHash && r.t.Seed != nil { // which are functions
		return nil
	}
	u, name := readUserTypes(r.folder.files), r.t.Name
	if r.t.LeftOut, r.t.Methods = map[string]bool{}, u.methods[name]; r.t.Class == plan.BareHash {
		return nil
	}
	if r.t.Class == plan.Map {
		for _, method := range plan.MapExtras {
			if u.declares(name, method) || u.promotesBeside(name, method) {
				r.t.LeftOut[method] = true
			}
		}
		if r.folder.declared[name+"FromMap"] {
			r.t.LeftOut["FromMap"] = true
		}
	}
	for method, lesser := range takesPrecedenceOver {
		if u.declares(name, method) || u.declares(name, lesser...) {
			r.t.LeftOut[method] = true
		}
	}
	for _, s := range u.structs {
		inner := u.embedded(s.fields)
		if !slices.Contains(inner, name) {
			continue
		}
		has := func(methods ...string) bool {
			return u.declares(s.name, methods...) || slices.ContainsFunc(inner, func(t string) bool { return u.declares(t, methods...) })
		}
		// A struct in between may keep a method from being promoted.
		stopsPromotion := func(method string) bool {
			return u.declares(s.name, method) || slices.ContainsFunc(inner, func(t string) bool {
				return u.declares(t, method) && slices.Contains(u.embedded(u.fields(t)), name)
			})
		}
		encodes := has("MarshalText", "UnmarshalText", "MarshalJSON", "UnmarshalJSON") || u.writesJSON(s.fields, name, map[string]bool{})
		prints := has("Format") || has(takesPrecedenceOver["Format"]...) || slices.Contains(inner, "error") || slices.Contains(inner, "fmt.Stringer")
		var methods []string
		for _, method := range []string{"MarshalJSON", "UnmarshalJSON", "Format"} {
			if changes := method == "Format" && prints || method != "Format" && encodes; changes && !stopsPromotion(method) && !r.t.LeftOut[method] {
				r.t.LeftOut[method], methods = true, append(methods, method)
			}
		}
		if len(methods) > 0 {
			r.warn("%s embeds %s, and would be encoded or printed as the table alone, so %[2]s gets no %s; give the field a name",
				s.label, name, text.Or(methods))
		}
	}
	return nil
}

// userTypes is what the user's files say about types, in any build. Aliases
// are replaced by the names that they stand for.
type userTypes struct {
	aliases map[string]string
	methods map[string][]string
	structs []userStruct
}

type userStruct struct {
	name   string // "" unless it is declared at package level
	label  string
	fields []*ast.Field
}

func readUserTypes(files []target.File) *userTypes {
	u := &userTypes{aliases: map[string]string{}, methods: map[string][]string{}}
	var defined []*ast.TypeSpec // from another named type, whose fields they have
	for _, f := range files {
		names := map[ast.Expr]string{}
		for _, decl := range f.Syntax.Decls {
			group, ok := decl.(*ast.GenDecl)
			if !ok || group.Tok != token.TYPE {
				continue
			}
			for _, spec := range group.Specs {
				spec := spec.(*ast.TypeSpec)
				names[spec.Type] = spec.Name.Name
				if other := target.TypeName(spec.Type); other != "" && spec.Assign.IsValid() {
					u.aliases[spec.Name.Name] = other
				} else if _, pointer := spec.Type.(*ast.StarExpr); other != "" && !pointer {
					defined = append(defined, spec)
				}
			}
		}
		for node := range ast.Preorder(f.Syntax) {
			if s, ok := node.(*ast.StructType); ok {
				u.structs = append(u.structs, userStruct{names[s], cmp.Or(names[s], "a struct") + " in " + f.Name, s.Fields.List})
			}
		}
	}
	for _, spec := range defined {
		u.structs = append(u.structs, userStruct{spec.Name.Name, spec.Name.Name, u.fields(u.typeName(spec.Type))})
	}
	for _, f := range files {
		for receiver, methods := range f.Methods() {
			name := u.typeName(ast.NewIdent(receiver))
			u.methods[name] = append(u.methods[name], methods...)
		}
	}
	return u
}

// typeName returns the name of an embedded type, as in T or sync.Mutex.
func (u *userTypes) typeName(x ast.Expr) string {
	name := cmp.Or(target.TypeName(x), strings.TrimPrefix(types.ExprString(x), "*"))
	for range len(u.aliases) { // which may form a cycle
		if u.aliases[name] == "" {
			break
		}
		name = u.aliases[name]
	}
	return name
}

func (u *userTypes) declares(typeName string, methods ...string) bool {
	return typeName != "" && slices.ContainsFunc(methods, func(m string) bool { return slices.Contains(u.methods[typeName], m) })
}

// promotesBeside reports whether a struct that embeds a table gets a method or
// field of this name from another of its embedded types.
func (u *userTypes) promotesBeside(table, member string) bool {
	isMember := func(f *ast.Field) bool {
		return slices.ContainsFunc(f.Names, func(name *ast.Ident) bool { return name.Name == member })
	}
	provides := func(typeName string) bool {
		return u.declares(typeName, member) || slices.ContainsFunc(u.fields(typeName), isMember)
	}
	return slices.ContainsFunc(u.structs, func(s userStruct) bool {
		inner := u.embedded(s.fields)
		return slices.Contains(inner, table) && slices.ContainsFunc(inner, provides)
	})
}

// fields returns those of a package-level struct, in all its versions.
func (u *userTypes) fields(typeName string) []*ast.Field {
	var fields []*ast.Field
	for _, s := range u.structs {
		if s.name == typeName {
			fields = append(fields, s.fields...)
		}
	}
	return fields
}

// embedded returns the types that a struct embeds, at any depth.
func (u *userTypes) embedded(fields []*ast.Field) []string {
	var names []string
	for fields = slices.Clone(fields); len(fields) > 0; fields = fields[1:] {
		if f := fields[0]; f.Names == nil && !slices.Contains(names, u.typeName(f.Type)) {
			names, fields = append(names, u.typeName(f.Type)), append(fields, u.fields(u.typeName(f.Type))...)
		}
	}
	return names
}

// writesJSON reports whether encoding/json makes more of a struct than the
// table in it. It assumes so for a type that is embedded from elsewhere.
func (u *userTypes) writesJSON(fields []*ast.Field, table string, seen map[string]bool) bool {
	return slices.ContainsFunc(fields, func(f *ast.Field) bool {
		tag := ""
		if f.Tag != nil {
			literal, _ := strconv.Unquote(f.Tag.Value) // a bad one is empty
			tag = reflect.StructTag(literal).Get("json")
		}
		if f.Names != nil {
			return tag != "-" && slices.ContainsFunc(f.Names, (*ast.Ident).IsExported)
		}
		name := u.typeName(f.Type)
		isStruct := slices.ContainsFunc(u.structs, func(s userStruct) bool { return s.name == name })
		switch {
		case tag != "" && tag[0] != ',': // hiding or naming the table would no longer work
			return tag != "-" || name == table || slices.Contains(u.embedded(u.fields(name)), table)
		case name == table || name == "sync.Mutex" || name == "sync.RWMutex" || seen[name]:
			return false
		case isStruct:
			seen[name] = true
			return u.writesJSON(u.fields(name), table, seen)
		}
		return token.IsExported(name) || strings.Contains(name, ".")
	})
}
