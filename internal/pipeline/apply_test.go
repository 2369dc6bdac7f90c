package pipeline

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

// contents returns every file of a folder.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	files := map[string]string{}
	for _, entry := range entries {
		data, readErr := os.ReadFile(filepath.Join(dir, entry.Name()))
		files[entry.Name()], err = string(data), errors.Join(err, readErr)
	}
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestAnyFailedRenameChangesNothing(t *testing.T) {
	defer func() { rename = os.Rename }()
	for failing := range 5 {
		dir := t.TempDir()
		path := func(name string) string { return filepath.Join(dir, name) }
		if err := errors.Join(WriteFile(path("changed"), []byte("old")), WriteFile(path("gone"), []byte("old")), WriteFile(path("last"), []byte("old"))); err != nil {
			t.Fatal(err)
		}
		want, calls := contents(t, dir), 0
		rename = func(from, to string) error {
			if calls++; calls == failing+1 {
				return errors.New("it is in use")
			}
			return os.Rename(from, to)
		}
		fresh := []byte("new")
		err := apply([]Change{{Path: path("added"), data: fresh}, {Path: path("changed"), data: fresh}, {Path: path("gone")}, {Path: path("last"), data: fresh}})
		rename = os.Rename
		if failing == 4 { // which is never reached
			want = map[string]string{"added": "new", "changed": "new", "last": "new"}
		}
		if got := contents(t, dir); !maps.Equal(got, want) || (err == nil) != (failing == 4) {
			t.Errorf("when rename %d fails, got %v and the error %v", failing, got, err)
		}
	}
}
