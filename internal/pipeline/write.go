package pipeline

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/target"
)

// A Change is a file that is not as it should be.
type Change struct {
	Path  string
	State string // "missing", "changed" or "orphaned"
	data  []byte // nil if it is to be removed
}

// Compare returns what writing the outputs would change in a build. It fails if
// they do not fit into their packages as those are now.
func Compare(outputs []Output) ([]Change, error) {
	changes, err := allChanges(outputs)
	return slices.DeleteFunc(changes, func(c Change) bool { return c.State == retired }), err
}

func allChanges(outputs []Output) ([]Change, error) {
	neighbours, misfit := fit(outputs)
	changes, err := compareFiles(outputs)
	// A file that is in the way is the plainer cause, where there is one.
	if err := cmp.Or(err, misfit); err != nil {
		return nil, err
	}
	return append(changes, neighbours...), nil
}

// compareFiles compares the outputs' own files. It fails if a file that hashgen
// did not write for the same type is in the way.
func compareFiles(outputs []Output) ([]Change, error) {
	var changes []Change
	for _, o := range outputs {
		for _, ending := range plan.Endings {
			name := o.Spec.Stem() + ending
			want, path := o.Files[name], o.path(name)
			have, err := os.ReadFile(path)
			switch owner := target.Owner(have); {
			case errors.Is(err, fs.ErrNotExist):
				if want != nil {
					changes = append(changes, Change{path, "missing", want})
				}
			case err != nil:
				return nil, fmt.Errorf("cannot read the old output: %w; move it out of the way", err)
			case owner != o.Spec.Name && want == nil:
			case owner == "":
				return nil, clash(o, "needs the file %s, which hashgen did not write; move it, or choose another name", path)
			case owner != o.Spec.Name:
				return nil, clash(o, "needs the file %s, which belongs to %s; choose another name, or remove that type's files", path, owner)
			case want == nil:
				changes = append(changes, orphan(o, path, have))
			default:
				have = bytes.ReplaceAll(have, []byte("\r\n"), []byte("\n")) // git may have added the \r
				if want = keepPreamble(have, want); !bytes.Equal(have, want) {
					changes = append(changes, Change{path, "changed", want})
				}
			}
		}
	}
	return changes, nil
}

// Write brings the files of the outputs up to date. Runs in one folder take
// turns at this, so the files of a type always come from the same run, and each
// run sees the names that those before it took.
func Write(outputs []Output) error {
	dirs := map[string]bool{}
	var made []string
	for _, o := range outputs {
		made = append(made, makeFolder(o.Spec.Dir)...)
		dirs[target.Canonical(o.Spec.Dir)] = true
	}
	for _, dir := range slices.Sorted(maps.Keys(dirs)) {
		defer lock(dir)()
	}
	changes, err := allChanges(outputs)
	if err == nil {
		err = apply(changes)
	}
	if err != nil {
		for _, dir := range slices.Backward(made) {
			_ = os.Remove(dir) // it stays if another run has put a file there
		}
	}
	return err
}

// makeFolder makes a folder, so that it can be locked. It returns those that
// were missing, outermost first; apply reports one that cannot be made.
func makeFolder(dir string) (made []string) {
	if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) && filepath.Dir(dir) != dir {
		made = makeFolder(filepath.Dir(dir))
	}
	if os.Mkdir(dir, 0o777) == nil {
		made = append(made, dir)
	}
	return made
}

// apply makes the changes. It writes every new file under a hidden name before
// it moves any into place, so a failure leaves the old ones as they were.
func apply(changes []Change) error {
	staged := make([]string, len(changes))
	defer func() {
		for _, path := range staged {
			if path != "" {
				_ = os.Remove(path) // the go command ignores one that stays
			}
		}
	}()
	for i, c := range changes {
		if c.data == nil {
			continue
		}
		var err error
		if staged[i], err = stage(c); err != nil {
			return fmt.Errorf("cannot write %s: %w; nothing was changed, so check the folder's permissions and free space, and run again", c.Path, cause(err))
		}
	}
	for i, c := range changes {
		var err error
		if c.data != nil {
			err = os.Rename(staged[i], c.Path)
		} else if err = os.Remove(c.Path); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if err != nil {
			return fmt.Errorf("cannot replace %s: %w; close whatever holds it and run again", c.Path, cause(err))
		}
		staged[i] = ""
	}
	return nil
}

// WriteFile replaces one file as Write would.
func WriteFile(path string, data []byte) error { return apply([]Change{{Path: path, data: data}}) }

// stage writes a file beside its final place. It returns the path even if it fails.
func stage(c Change) (string, error) {
	dir := filepath.Dir(c.Path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	f, err := os.CreateTemp(dir, ".hashgen-*.tmp")
	if err != nil {
		return "", err
	}
	_, err = f.Write(c.data)
	if err = errors.Join(err, f.Close()); err != nil {
		return f.Name(), err
	}
	mode := fs.FileMode(0o644)
	if old, err := os.Stat(c.Path); err == nil {
		mode = old.Mode().Perm()
	}
	return f.Name(), os.Chmod(f.Name(), mode)
}

// cause strips the name of a temporary file from an error.
func cause(err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &pathErr):
		return pathErr.Err
	case errors.As(err, &linkErr):
		return linkErr.Err
	}
	return err
}
