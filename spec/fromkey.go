package spec

import (
	"go/ast"
	"go/constant"
	"go/types"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// entry returns an entry with the key x.
func (l *literalReader) entry(x ast.Expr) (literalEntry, error) {
	text, leaves, err := l.keyPart(x, l.r.keyType)
	if strings.HasPrefix(text, "{") {
		text = formatted(l.typeName(l.r.t.Key.Type, "literalKey", &l.from.KeyAlias) + text)
	}
	return literalEntry{Entry: plan.Entry{Key: text, Leaves: leaves}, pos: x.Pos()}, err
}

// keyPart works out a part of a key, which is zero if x is nil. The text has no
// names of constants, and that of an array or struct starts at its brace.
func (l *literalReader) keyPart(x ast.Expr, t types.Type) (text string, leaves []plan.Leaf, err error) {
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return l.keyConstant(x, basic)
	}
	composite := &ast.CompositeLit{}
	if x != nil {
		if composite, _ = ast.Unparen(x).(*ast.CompositeLit); composite == nil {
			return "", nil, l.notConstant(x)
		}
	}
	if array, ok := t.Underlying().(*types.Array); ok {
		return l.keyArray(composite, array)
	}
	return l.keyStruct(composite, t.Underlying().(*types.Struct)) // the key's shape allows nothing else
}

func (l *literalReader) keyArray(x *ast.CompositeLit, t *types.Array) (string, []plan.Leaf, error) {
	elements, err := l.indexed(x)
	if err != nil || t.Len() == 0 {
		return "{}", nil, err
	}
	var texts []string
	var leaves []plan.Leaf
	for i := range int(t.Len()) {
		var element ast.Expr
		if len(texts) < len(elements) && elements[len(texts)].index == i {
			element = elements[len(texts)].value
		}
		text, own, err := l.keyPart(element, t.Elem())
		if err != nil {
			return "", nil, err
		}
		if leaves = append(leaves, own...); element == nil {
			continue
		}
		if i != len(texts) {
			text = strconv.Itoa(i) + ": " + text
		}
		texts = append(texts, text)
	}
	if basic, ok := t.Elem().Underlying().(*types.Basic); ok && t.Len() > maxByteArray && (basic.Kind() == types.Uint8 || basic.Kind() == types.Int8) {
		leaves = []plan.Leaf{bytesLeaf(leaves)}
	}
	return "{" + strings.Join(texts, ", ") + "}", leaves, nil
}

// givenFields returns the values that a literal gives to the fields of a struct.
// From Go 1.27 on it may name a promoted field, which then goes into a literal of
// the embedded one.
func (l *literalReader) givenFields(x *ast.CompositeLit, t *types.Struct) (map[string]ast.Expr, error) {
	given, embedded := map[string]ast.Expr{}, map[string]*ast.CompositeLit{}
	for i, element := range x.Elts {
		var path []int
		pair, labelled := element.(*ast.KeyValueExpr)
		if labelled {
			obj, index, _ := types.LookupFieldOrMethod(t, false, l.r.folder.scope.Package(), types.ExprString(pair.Key))
			if _, isField := obj.(*types.Var); isField {
				path, element = index, pair.Value
			}
		} else if i < t.NumFields() {
			path = []int{i}
		}
		if path == nil {
			return nil, l.r.mistakeAt(element.Pos(), "hashgen cannot tell which field of the key this is for; name a field of the struct itself")
		}
		name := t.Field(path[0]).Name()
		if len(path) > 1 {
			if embedded[name] == nil {
				embedded[name] = &ast.CompositeLit{Lbrace: pair.Pos()}
			}
			embedded[name].Elts = append(embedded[name].Elts, pair)
			element = embedded[name]
		}
		given[name] = element
	}
	return given, nil
}

func (l *literalReader) keyStruct(x *ast.CompositeLit, t *types.Struct) (string, []plan.Leaf, error) {
	given, err := l.givenFields(x, t)
	if err != nil {
		return "", nil, err
	}
	var texts []string
	var leaves []plan.Leaf
	for f := range t.Fields() {
		if f.Name() == "_" {
			continue
		}
		text, own, err := l.keyPart(given[f.Name()], f.Type())
		if err != nil {
			return "", nil, err
		}
		if leaves = append(leaves, own...); given[f.Name()] == nil {
			continue
		}
		if strings.HasPrefix(text, "{") {
			if why := l.r.whyUnnamed(f.Type()); why != "" {
				return "", nil, l.r.mistakeAt(x.Pos(), "the type of the key's field %s cannot be written in another file, as %s", f.Name(), why)
			}
			text = l.r.spell(f.Type()) + text
		}
		texts = append(texts, f.Name()+": "+text)
	}
	return "{" + strings.Join(texts, ", ") + "}", leaves, nil
}

func (l *literalReader) keyConstant(x ast.Expr, t *types.Basic) (text string, leaves []plan.Leaf, err error) {
	shape := basicShape(t)
	if x == nil && shape.Kind == plan.Complex {
		return "", make([]plan.Leaf, 2), nil
	} else if x == nil {
		return "", make([]plan.Leaf, 1), nil
	}
	value, conversion := l.info.Types[x].Value, ""
	if value == nil {
		return "", nil, l.notConstant(x)
	}
	switch shape.Kind {
	case plan.String:
		s := constant.StringVal(value)
		text, leaves = strconv.Quote(s), []plan.Leaf{textLeaf(s, l.fold)}
	case plan.Bool:
		if text, leaves = value.String(), []plan.Leaf{{}}; constant.BoolVal(value) {
			leaves[0].Bits = 1
		}
	case plan.Int:
		value = constant.ToInt(value)
		word, unsigned := constant.Uint64Val(value)
		if !unsigned {
			n, _ := constant.Int64Val(value) // it fits its type
			word = uint64(n)
		}
		text, leaves = value.ExactString(), []plan.Leaf{{Bits: word & plan.Ones(shape.Bits)}}
	case plan.Float:
		number, leaf := floatLeaf(constant.Real(value), shape.Bits)
		text, leaves, conversion = number, []plan.Leaf{leaf}, t.Name()
	default:
		re, first := floatLeaf(constant.Real(value), shape.Bits)
		im, second := floatLeaf(constant.Imag(value), shape.Bits)
		text, leaves, conversion = strings.Replace(re+" + "+im+"i", "+ -", "- ", 1), []plan.Leaf{first, second}, t.Name()
	}
	return text, leaves, l.guard(x, conversion, text)
}

// floatLeaf rounds a constant to a float, and returns its literal and its leaf.
func floatLeaf(value constant.Value, bits int) (string, plan.Leaf) {
	f, _ := constant.Float64Val(value)
	word := math.Float64bits(f)
	if bits == 32 {
		short, _ := constant.Float32Val(value)
		f, word = float64(short), uint64(math.Float32bits(short))
	}
	if f == 0 { // or -0
		return "0", plan.Leaf{}
	}
	return strconv.FormatFloat(f, 'g', -1, bits), plan.Leaf{Bits: word}
}

func (l *literalReader) notConstant(x ast.Expr) error {
	return l.r.mistakeAt(x.Pos(), "%.80s is not a constant, or an array or struct literal of constants, so hashgen cannot know the key; "+
		"make it one, or leave out -from and build the table at run time", types.ExprString(x))
}

// guard adds the check that the constant x keeps its value, unless it has no
// names in it. A conversion, if given, rounds it first.
func (l *literalReader) guard(x ast.Expr, conversion, value string) error {
	var names []types.Object
	for n := range ast.Preorder(x) {
		if id, ok := n.(*ast.Ident); ok {
			if obj := l.info.Uses[id]; obj != nil && obj != types.Universe.Lookup("true") && obj != types.Universe.Lookup("false") {
				names = append(names, obj)
			}
		}
	}
	if len(names) == 0 {
		return nil
	}
	text, ok := l.copyOf(ast.Unparen(x))
	if !ok {
		return l.r.mistakeAt(x.Pos(), "the constant uses a name that the output cannot, such as one from C, so a change to it would go unseen; declare it as a Go constant, and use that")
	}
	if _, binary := ast.Unparen(x).(*ast.BinaryExpr); binary || conversion != "" {
		text = conversion + "(" + text + ")"
	}
	if text += " == " + value; !l.guarded[text] {
		l.guarded[text], l.from.Guards = true, append(l.from.Guards, text)
		l.constants = append(l.constants, slices.DeleteFunc(names, func(obj types.Object) bool { return !isPackageLevel(obj) })...)
	}
	return nil
}
