package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// The go command ignores files with such names.
const (
	hiddenPrefix = ".hashgen-"
	hiddenEnding = ".tmp"
)

// rename is os.Rename, except in tests.
var rename = os.Rename

// A step is a change that is ready to be made, and to be undone, by renaming.
type step struct {
	path   string // with links followed, unless the file is to be removed
	fresh  string // the new content; "" if the file is to be removed
	backup string // the old content; "" if there is none
}

// WriteFile replaces one file as Write would.
func WriteFile(path string, data []byte) error { return apply([]Change{{Path: path, data: data}}) }

// apply makes all of the changes, or none. No signal that can be caught ends it.
func apply(changes []Change) error {
	held := make(chan os.Signal, 1)
	signal.Notify(held, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	defer signal.Stop(held)

	steps := make([]step, len(changes))
	defer func() {
		for _, s := range steps {
			s.discard()
		}
	}()
	for i, c := range changes {
		if err := steps[i].prepare(c); err != nil {
			return fmt.Errorf("cannot write %s: %w; nothing was changed, so check the folder's permissions and free space, and run again", c.Path, cause(err))
		}
	}
	for i, s := range steps {
		if err := s.make(); err != nil {
			return fmt.Errorf("cannot replace %s: %w; %s, so close whatever holds it and run again", changes[i].Path, cause(err), undo(steps[:i]))
		}
	}
	return nil
}

// prepare writes the new content and a copy of the old, under hidden names.
func (s *step) prepare(c Change) error {
	s.path = c.Path
	if c.data == nil {
		s.backup = hiddenBeside(s.path)
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(s.path), 0o777); err != nil {
		return err
	}
	if _, err := os.Lstat(s.path); errors.Is(err, fs.ErrNotExist) {
		s.fresh = hiddenBeside(s.path)
		return os.WriteFile(s.fresh, c.data, 0o666)
	}
	var err error
	if s.path, err = filepath.EvalSymlinks(c.Path); err != nil {
		return errors.New("it is a link that leads nowhere")
	}
	info, err := os.Stat(s.path)
	if err != nil {
		return err
	}
	old, err := os.ReadFile(s.path)
	if err != nil {
		return err
	}
	s.fresh, s.backup = hiddenBeside(s.path), hiddenBeside(s.path)
	return errors.Join(writeWithMode(s.fresh, c.data, info.Mode().Perm()), writeWithMode(s.backup, old, info.Mode().Perm()))
}

func hiddenBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprint(hiddenPrefix, rand.Uint64(), hiddenEnding))
}

// writeWithMode writes a new file that has a mode whatever the umask is.
func writeWithMode(path string, data []byte, mode fs.FileMode) error {
	if err := os.WriteFile(path, data, mode); err != nil {
		return err
	}
	return os.Chmod(path, mode)
}

func (s step) make() error {
	if s.fresh != "" {
		return rename(s.fresh, s.path)
	}
	if err := rename(s.path, s.backup); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// undo takes back steps that were made, and says how that went.
func undo(made []step) string {
	outcome := "nothing was changed"
	for _, s := range slices.Backward(made) {
		var err error
		if s.backup != "" {
			err = rename(s.backup, s.path)
		} else {
			err = os.Remove(s.path)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			outcome = s.path + " could not be put back, and does not go with the other files"
		}
	}
	return outcome
}

func (s step) discard() {
	for _, path := range []string{s.fresh, s.backup} {
		if path != "" {
			_ = os.Remove(path) // a later run removes one that stays
		}
	}
}

// removeLeftovers removes the hidden files of a run that was killed. Unless the
// folder is locked, it leaves those that another run may be using.
func removeLeftovers(dir string, locked bool) {
	entries, _ := os.ReadDir(dir) // writing reports a folder that cannot be read
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), hiddenPrefix) || !strings.HasSuffix(entry.Name(), hiddenEnding) {
			continue
		}
		if info, err := entry.Info(); err == nil && (locked || time.Since(info.ModTime()) > time.Hour) {
			_ = os.Remove(filepath.Join(dir, entry.Name())) // it does no harm if it stays
		}
	}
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
