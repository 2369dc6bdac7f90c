package pipeline

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hashgen-go/hashgen/internal/mistake"
	"github.com/hashgen-go/hashgen/spec"
)

// prepare generates a type in memory, as a run does before it takes the lock.
func prepare(t *testing.T, dir, flags string) []Output {
	t.Helper()
	var o spec.Options
	err := errors.Join(o.Set("dir", dir), o.Set("pkg", "p"), o.Set("asm", "none"))
	for flag := range strings.FieldsSeq(flags) {
		name, value, _ := strings.Cut(flag, "=")
		err = errors.Join(err, o.Set(name, value))
	}
	specs, resolveErr := spec.Resolve(o)
	outputs, generateErr := Generate(specs)
	if err := errors.Join(err, resolveErr, generateErr); err != nil {
		t.Fatal(err)
	}
	return outputs
}

func TestOverlappingRunsCannotBothTakeAName(t *testing.T) {
	dir := t.TempDir()
	first, second := prepare(t, dir, "name=Foo"), prepare(t, dir, "name=FooSeed")
	if err := Write(first, nil); err != nil {
		t.Fatal(err)
	}
	if err := Write(second, nil); !errors.As(err, new(*mistake.Error)) {
		t.Errorf("got %v, want a clash", err)
	}
	if _, err := os.Stat(filepath.Join(dir, "foo_seed_hashgen.go")); err == nil {
		t.Error("the second run wrote its file")
	}
}

func TestOverlappingRunsRenameAnImport(t *testing.T) {
	dir := t.TempDir()
	const table = "name=Clocks table=linear value=io/fs.FileMode"
	first, second := prepare(t, dir, "name=fs"), prepare(t, dir, table)
	if err := errors.Join(Write(first, nil), Write(second, nil)); err != nil {
		t.Fatal(err)
	}
	if changes, err := Compare(prepare(t, dir, table)); err != nil || len(changes) > 0 {
		t.Errorf("a later run would change %d files (%v)", len(changes), err)
	}
}
