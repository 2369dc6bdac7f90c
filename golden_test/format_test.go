package golden_test

import (
	"bytes"
	"go/format"
	"testing"

	gofumpt "mvdan.cc/gofumpt/format"

	"github.com/hashgen-go/hashgen/spec"
	"github.com/hashgen-go/hashgen/templates"
)

// TestFormatted wants formatters to leave every kind of output as it is, or
// else -check would fail after them.
func TestFormatted(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.write("lib/lib.go", "package lib\n\ntype ID int\n")
	var all []spec.Options
	for _, line := range append(spread(), "-name Imports -table linear -key user/lib.ID -build linux||extra") {
		all = append(all, options(t, m.dir, line))
	}
	specs, err := spec.Resolve(all...)
	check(t, err)
	for _, s := range specs {
		files, err := templates.Generate(s)
		check(t, err)
		for name, src := range files {
			plain, err := format.Source(src)
			check(t, err)
			strict, err := gofumpt.Source(src, gofumpt.Options{LangVersion: "go1.26", ModulePath: "user"})
			check(t, err)
			if !bytes.Equal(plain, src) || !bytes.Equal(strict, src) {
				t.Errorf("gofmt or gofumpt changes %s of %s", name, s.Command)
			}
		}
	}
}
