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
	"time"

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
// run sees the names that those before it took. If its turn is long in coming,
// it calls waiting, unless that is nil.
func Write(outputs []Output, waiting func(dir string)) error {
	dirs := map[string]bool{}
	var made []string
	for _, o := range outputs {
		made = append(made, makeFolder(o.Spec.Dir)...)
		dirs[target.Canonical(o.Spec.Dir)] = true
	}
	for _, dir := range slices.Sorted(maps.Keys(dirs)) {
		patience := time.AfterFunc(time.Second, func() {
			if waiting != nil {
				waiting(dir)
			}
		})
		unlock, held := lock(dir)
		patience.Stop()
		defer unlock()
		removeLeftovers(dir, held)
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
