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
	"github.com/hashgen-go/hashgen/internal/keyfile"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// scalar writes a string, a number, a truth value or the name of a constant.
func (w *literalWriter) scalar(t *fileType, n keyfile.Node) error {
	if c, ok := t.constants[n.Text]; ok {
		return w.constant(t, c)
	}
	err := w.plain(t, n)
	if err != nil && len(t.constants) > 0 {
		names := slices.Sorted(maps.Keys(t.constants))
		err = fmt.Errorf("%w; or name a constant of %s, such as %s", err, w.r.spell(t.Type), text.Or(names[:min(len(names), 5)]))
	}
	return err
}

// constant writes the name of c, or its value if the name is out of reach.
func (w *literalWriter) constant(t *fileType, c *types.Const) error {
	scope := w.r.folder.scope
	switch {
	case scope.CanImport(c.Pkg()):
		if !w.named[c] {
			w.named[c], w.r.t.Build = true, buildtag.All(w.r.t.Build, scope.ConstraintOf(c))
		}
		w.print(w.refer(c.Pkg(), c.Name()))
	case t.basic.Info()&types.IsFloat != 0:
		f, _ := constant.Float64Val(c.Val())
		return w.float(t, strconv.FormatFloat(f, 'g', -1, 64))
	default:
		w.print(c.Val().ExactString())
	}
	return nil
}

// refer returns the way to write a package's name.
func (w *literalWriter) refer(pkg *types.Package, name string) string {
	return strings.TrimPrefix(w.r.qualifier(pkg)+"."+name, ".")
}

func (w *literalWriter) plain(t *fileType, n keyfile.Node) error {
	switch info := t.basic.Info(); {
	case info&types.IsString != 0:
		if w.isKey && t != w.top { // the file has checked a whole key
			w.file.CheckKeyText(n.Text, w.line)
		}
		w.quote(n.Text)
		w.leaf(textLeaf(n.Text, w.fold))
	case info&types.IsInteger != 0:
		return w.integer(t, n)
	case info&types.IsBoolean != 0:
		b, err := strconv.ParseBool(n.Text)
		if err != nil {
			return errors.New("is not a truth value; write true or false")
		}
		if w.print(strconv.FormatBool(b)); b {
			w.leaf(plan.Leaf{Bits: 1})
		} else {
			w.leaf(plan.Leaf{})
		}
	default:
		w.file.CheckFloat(n.Text, w.line)
		return w.float(t, n.Text)
	}
	return nil
}

// quote is strconv.AppendQuote, with a short cut for text that needs no escapes.
func (w *literalWriter) quote(s string) {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			w.out = strconv.AppendQuote(w.out, s)
			return
		}
	}
	w.print(`"`, s, `"`)
}

func (w *literalWriter) integer(t *fileType, n keyfile.Node) error {
	n.IsKey = n.IsKey || w.isKey
	word, err := w.file.Integer(t.integer, n, w.path[len(w.path)-1], w.line)
	if err != nil {
		return err
	}
	switch kind := t.basic.Kind(); {
	case kind == types.Int && int64(word) != int64(int32(word)), (kind == types.Uint || kind == types.Uintptr) && word > math.MaxUint32:
		w.file.Doubt(keyfile.WideInt, w.line, "a key or value needs more than 32 bits, so the table will not compile where int has only 32; use int64 or uint64")
	}
	w.print(t.integer.Format(word))
	w.leaf(plan.Leaf{Bits: word})
	return nil
}

func (w *literalWriter) float(t *fileType, s string) error {
	bits := t.integer.Bits
	f, err := strconv.ParseFloat(s, bits)
	if f == 0 && w.isKey {
		f = 0 // -0 is the same key
	}
	switch {
	case err != nil:
		return fmt.Errorf("is not a float%d; write a number in its range, with a point for decimals and no other separator", bits)
	case math.IsNaN(f) && w.isKey:
		return errors.New("equals nothing, so it could never be found; remove the row")
	case math.IsNaN(f) || math.IsInf(f, 0) || f == 0 && math.Signbit(f): // Go has no constants for these
		name, err := w.spell(t)
		if err != nil {
			return err
		}
		w.print(fmt.Sprintf("%s(%s(%#x))", name, w.refer(types.NewPackage("math", "math"), "Float64frombits"), math.Float64bits(f)))
	default:
		w.out = strconv.AppendFloat(w.out, f, 'g', -1, bits)
	}
	if bits == 32 {
		w.leaf(plan.Leaf{Bits: uint64(math.Float32bits(float32(f)))})
	} else {
		w.leaf(plan.Leaf{Bits: math.Float64bits(f)})
	}
	return nil
}
