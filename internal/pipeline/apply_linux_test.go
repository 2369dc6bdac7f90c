package pipeline

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestModes(t *testing.T) {
	dir := t.TempDir()
	fresh, shared := filepath.Join(dir, "fresh"), filepath.Join(dir, "shared")
	defer syscall.Umask(syscall.Umask(0o077))
	if err := errors.Join(WriteFile(fresh, []byte("a")), writeWithMode(shared, nil, 0o664), WriteFile(shared, []byte("a"))); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]fs.FileMode{fresh: 0o600, shared: 0o664} {
		if info, err := os.Stat(path); err != nil || info.Mode() != want {
			t.Errorf("%s does not have the mode %v (%v)", path, want, err)
		}
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := os.Symlink("target", link); err != nil {
		t.Fatal(err)
	}
	if err := WriteFile(link, []byte("new")); err == nil || !strings.Contains(err.Error(), "leads nowhere") {
		t.Errorf("a link to no file gives %v", err)
	}
	if err := errors.Join(WriteFile(target, []byte("old")), WriteFile(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Readlink(link); err != nil || contents(t, dir)["target"] != "new" {
		t.Errorf("got %v (%v)", contents(t, dir), err)
	}
}

// TestWaitingIsReported also leaves the file of a killed run, which must go.
func TestWaitingIsReported(t *testing.T) {
	dir := t.TempDir()
	leftover := hiddenBeside(filepath.Join(dir, "a"))
	if err := os.WriteFile(leftover, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	unlock, _ := lock(dir)
	if err := Write(prepare(t, dir, "name=Foo"), func(string) { unlock() }); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(leftover); err == nil {
		t.Error("the file of a killed run is still there")
	}
}
