// Package emit turns pieces of Go into finished files. The pieces are built
// with jennifer or copied from a body, and use placeholder names until the end.
package emit

import (
	"fmt"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// An Output collects the Go files of one type, and the way to fit bodies to it.
type Output struct {
	*plan.Type
	files map[string]*File // by ending

	Names    map[string]string // placeholders that no rule covers, and their text
	Elided   map[string]string // functions in the bodies whose calls become an operator, or nothing, and the first argument
	Switches map[string]bool   // conditions in the bodies whose value is known
	Unused   map[string]bool   // fields and functions in the bodies that are left out

	StaysGeneric map[string]bool // types in the bodies that keep their type arguments

	verbatim map[string]string // placeholders for text that no local variable can hide
}

// New returns an output with no files.
func New(t *plan.Type) *Output {
	o := &Output{Type: t, files: map[string]*File{}, Elided: map[string]string{}, Switches: map[string]bool{}, verbatim: map[string]string{}}
	o.Names = map[string]string{"KeyType": t.Key.Type, "ValueType": "struct{}"}
	if t.Value != nil {
		o.Names["ValueType"] = t.Value.Type
	}
	return o
}

// File returns the file with the given ending.
func (o *Output) File(ending string) *File {
	if o.files[ending] == nil {
		o.files[ending] = &File{}
	}
	return o.files[ending]
}

// Main returns the file that every build has.
func (o *Output) Main() *File { return o.File(plan.GoFile) }

// User returns a placeholder for text of the user's, which is then safe from
// the rewriter.
func (o *Output) User(text string) string {
	placeholder := fmt.Sprint("verbatim", len(o.verbatim))
	o.verbatim[placeholder] = text
	return placeholder
}

// Render returns the finished files by name.
func (o *Output) Render() (map[string][]byte, error) {
	files := map[string][]byte{}
	for ending, f := range o.files {
		name := o.Stem() + ending
		var err error
		if files[name], err = o.specialise(ending, f); err != nil {
			return nil, fmt.Errorf("cannot write %s (%w); this is a fault in hashgen", name, err)
		}
	}
	return files, nil
}
