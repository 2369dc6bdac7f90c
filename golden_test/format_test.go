package golden_test

import (
	"bytes"
	"go/format"
	"strings"
	"testing"

	gofumpt "mvdan.cc/gofumpt/format"
)

// TestFormatted wants formatters to leave every kind of output as it is, or
// else -check would fail after them.
func TestFormatted(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.write("lib/lib.go", "package lib\n\ntype ID int\n")
	generated := outputs(t, m.dir, append(spread(), "-name Imports -table linear -key user/lib.ID -build linux||extra"))
	for _, o := range append(generated, outputs(t, gallery, galleryLines(t))...) {
		for name, src := range o.Files {
			if !strings.HasSuffix(name, ".go") {
				continue
			}
			plain, err := format.Source(src)
			check(t, err)
			strict, err := gofumpt.Source(src, gofumpt.Options{LangVersion: "go1.26", ModulePath: "user"})
			check(t, err)
			if !bytes.Equal(plain, src) || !bytes.Equal(strict, src) {
				t.Errorf("gofmt or gofumpt changes %s of %s", name, o.Spec.Command)
			}
		}
	}
}
