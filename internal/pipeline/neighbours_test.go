package pipeline

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/hashgen-go/hashgen/internal/mistake"
)

func writeText(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustWrite(t *testing.T, dir, flags string) {
	t.Helper()
	if err := Write(prepare(t, dir, flags), nil); err != nil {
		t.Fatal(err)
	}
}

func TestReplacedFileKeepsItsPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("files have no such permissions")
	}
	path := filepath.Join(t.TempDir(), "file")
	writeText(t, path, "old")
	if err := errors.Join(os.Chmod(path, 0o640), WriteFile(path, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	info, err := os.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	if text := readText(t, path); text != "new" || info.Mode().Perm() != 0o640 {
		t.Errorf("the file holds %q and has the mode %v", text, info.Mode())
	}
}

// TestUsersFileUnderAnUnneededNameStays has a test of the user's where hashgen's would go.
func TestUsersFileUnderAnUnneededNameStays(t *testing.T) {
	const own = "package p // the user's own\n"
	dir := t.TempDir()
	path := filepath.Join(dir, "foo_hashgen_test.go")
	writeText(t, path, own)
	if mustWrite(t, dir, "name=Foo test=false"); readText(t, path) != own {
		t.Error("the user's file has changed")
	}
}

func TestOutputWithAByteOrderMarkIsReplaced(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "foo_hashgen.go")
	mustWrite(t, dir, "name=Foo test=false")
	writeText(t, path, "\ufeff"+readText(t, path))
	if mustWrite(t, dir, "name=Foo test=false l=7"); !strings.Contains(readText(t, path), " -l 7") {
		t.Error("the old output is still there")
	}
}

func TestMethodCannotHaveTheNameOfAField(t *testing.T) {
	dir := t.TempDir()
	outputs, field := prepare(t, dir, "name=Foo test=false"), ""
	for _, f := range outputs[0].members() {
		if fields := f.Fields("Foo"); len(fields) > 0 {
			field = fields[len(fields)-1]
		}
	}
	writeText(t, filepath.Join(dir, "p.go"), "package p\n\nfunc (*Foo) "+field+"() {}\n")
	if err := Write(outputs, nil); !errors.As(err, new(*mistake.Error)) || !strings.Contains(err.Error(), "Foo."+field+",") {
		t.Errorf("a method named %q gives %v, want a clash", field, err)
	}
}

func TestPackageMayDeclareItsOwnAny(t *testing.T) {
	dir := t.TempDir()
	writeText(t, filepath.Join(dir, "p.go"), "package p\n\ntype any = interface{}\n")
	mustWrite(t, dir, "name=Foo table=linear test=false")
}
