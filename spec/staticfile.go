package spec

import (
	"cmp"
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strconv"

	"github.com/hashgen-go/hashgen/internal/keyfile"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/text"
)

// maxTableBytes bounds both the text of a table's literals and the memory that they fill.
const maxTableBytes = 128 << 20

// maxLeaves bounds the leaves of all keys, which take far more memory here than in the table.
const maxLeaves = 20_000_000

// fileEntries reads -keys.
func (r *resolver) fileEntries(static *plan.StaticTable) error {
	file, err := r.KeyFile()
	if err != nil {
		return err
	}
	s := &staticReader{r: r, static: static, file: file, duplicates: r.text("duplicates", "error")}
	if err := s.prepare(); err != nil {
		return err
	}
	file.MaxKeys, file.IsData, file.Warn = maxCompiledKeys, s.isData, func(message string) { r.warn("%s", message) }
	s.skips = r.text("bad-rows", "error") == "skip"
	if s.skips {
		file.Accept = append(file.Accept, keyfile.BlankKey)
	}
	expected := file.ExpectedKeys()
	s.index, s.lines, static.Entries = newKeyIndex(expected), make([]int, 0, expected), make([]plan.Entry, 0, expected)
	if err := file.Read(s.add); err != nil {
		return err
	}
	if len(static.Entries) == 0 && s.skipped > 0 {
		return s.firstSkipped
	}
	if s.skipped > 0 {
		r.warn("-bad-rows skip left out %s; the first was %v", text.Count(s.skipped, "row"), s.firstSkipped)
	}
	if absent := slices.Concat(s.keys.absentFields(), s.values.absentFields()); len(absent) > 0 {
		file.Doubt(keyfile.MissingField, 0, "no row has %s, which is left zero; %s", text.Or(absent), s.fieldAdvice())
	}
	r.record("keys", "FILE") // its name is no part of the result
	return nil
}

// A staticReader turns the entries of a key file into those of a table.
type staticReader struct {
	r            *resolver
	static       *plan.StaticTable
	file         *keyfile.File
	keys, values *literalWriter // values is nil if they are positions
	duplicates   string
	index        *keyIndex
	lines        []int       // of the entries
	leaves       []plan.Leaf // of the latest entries
	leafCount    int
	textBytes    int

	skips        bool // rows that cannot be read are left out
	skipped      int
	firstSkipped error
}

// prepare checks that a file can fill the key and value types.
func (s *staticReader) prepare() error {
	r, file := s.r, s.file
	s.keys = r.newLiteralWriter(file, "key", r.keyType)
	s.keys.fold = s.static.Fold
	hasIntegers := r.t.Key.Shape.Has(plan.Int, plan.Blob)
	switch file.Key = s.keys.top.want; {
	case file.Key == keyfile.Nothing || file.Key == keyfile.Scalar && !hasIntegers && r.t.Key.Shape.Kind != plan.String:
		return r.refuse("key", "cannot be read from a file; use a string, integer, struct or array type, or leave out -keys and build the table at run time")
	case r.has("base") && !hasIntegers:
		return r.refuse("base", "is for integer keys; leave it out, or give -key an integer type")
	case file.Key == keyfile.Record:
		for _, f := range s.keys.top.columns() {
			file.KeyFields = append(file.KeyFields, f.member)
		}
	}
	if r.t.Value == nil {
		return nil
	}
	s.values = r.newLiteralWriter(file, "value", r.valueType)
	if file.Value = s.values.top.want; file.Value == keyfile.Nothing {
		return r.refuse("value", "cannot be read from a file; use a string, integer, float or bool type, or a struct, slice or array of them; or leave it out and index a slice by each key's position")
	}
	return nil
}

func (s *staticReader) isData(e keyfile.Entry) bool {
	if s.r.t.Key.Integer() {
		parse := s.keys.top.integer.Parse
		if s.file.Hex {
			parse = s.keys.top.integer.ParseHex
		}
		_, err := parse(e.Key.Text)
		return err == nil
	}
	return s.values != nil && s.values.top.takesOnlyAsData(e.Value.Text)
}

// badRow returns the error about a row, or nil if such rows are left out. Going past a limit is always an error.
func (s *staticReader) badRow(w *literalWriter, err error) error {
	if !s.skips || w.memory > maxTableBytes {
		return err
	}
	s.skipped++
	if s.firstSkipped == nil {
		s.firstSkipped = err
	}
	return nil
}

func (s *staticReader) add(e keyfile.Entry) error {
	if s.skips && e.Key.Kind == keyfile.Text && e.Key.Text == "" {
		return s.badRow(s.keys, s.file.Errorf(e.Line, "the key is empty"))
	}
	key, err := s.keys.literal(e.Key, e.Line)
	if err != nil {
		hint := s.file.Hint(s.file.Key, "-key-column")
		if !s.r.has("key") && !s.file.Hex && s.file.Cause() == "" && errors.Is(err, keyfile.ErrNotInteger) {
			hint += "; for words, say -key string"
		}
		return s.badRow(s.keys, s.file.Errorf(e.Line, "%v%s", err, hint))
	}
	var value string
	if s.values != nil {
		if value, err = s.values.literal(e.Value, e.Line); err != nil {
			return s.badRow(s.values, s.file.Errorf(e.Line, "%v%s", err, s.file.Hint(s.file.Value, "-value-column")))
		}
	}
	if s.leafCount += len(s.keys.leaves); s.leafCount > maxLeaves {
		return s.file.Errorf(e.Line, "the keys so far have more fields and elements than the limit of %s; use a smaller -key, or split the file", text.Commas(maxLeaves))
	}
	entries := s.static.Entries
	entry := plan.Entry{Key: key, Value: value, Leaves: s.keepLeaves()}
	if leaf := &entry.Leaves[0]; len(key) == len(leaf.Text)+2 && key[1:len(key)-1] == leaf.Text {
		leaf.Text = key[1 : len(key)-1] // so that the file's line need not be kept
	}
	place := s.index.place(entries, entry.Leaves)
	if s.values == nil {
		entry.Value = strconv.Itoa(place)
	}
	switch {
	case place == len(entries):
		if place == cap(entries) {
			entries = slices.Grow(entries, place) // append would copy a long table far more often
		}
		s.static.Entries, s.lines = append(entries, entry), append(s.lines, e.Line)
	case s.duplicates == "last":
		s.textBytes -= len(entries[place].Key) + len(entries[place].Value)
		entries[place] = entry
	case s.duplicates == "first" || s.values != nil && entry.Value == entries[place].Value:
		return nil
	default:
		return s.repeatError(e, key, s.lines[place])
	}
	if s.textBytes += len(entry.Key) + len(entry.Value); s.textBytes > maxTableBytes {
		return s.file.Errorf(e.Line, "the keys and values so far take more than the limit of %s; split the file, or read it at run time", text.Size(maxTableBytes))
	}
	return nil
}

// keepLeaves returns a copy of the current key's leaves.
func (s *staticReader) keepLeaves() []plan.Leaf {
	n := len(s.keys.leaves)
	if cap(s.leaves)-len(s.leaves) < n {
		s.leaves = make([]plan.Leaf, 0, max(n, 1024))
	}
	s.leaves = append(s.leaves, s.keys.leaves...)
	return slices.Clip(s.leaves[len(s.leaves)-n:])
}

// fieldAdvice returns the cure for fields that no row has.
func (s *staticReader) fieldAdvice() string {
	const tag = `tag the field with the file's name for it, as in json:"name"`
	matchesNothing := func(w *literalWriter) bool {
		return w != nil && w.top.used && !slices.ContainsFunc(w.top.columns(), func(f *fileField) bool { return f.present })
	}
	switch format := cmp.Or(s.file.Format, keyfile.FormatOf(s.file.Path)); {
	case !matchesNothing(s.keys) && !matchesNothing(s.values):
	case format == keyfile.JSON || format == keyfile.YAML:
		return "if the records lie deeper in the document, say -path; if not, " + tag
	case (format == keyfile.CSV || format == keyfile.TSV) && !s.r.has("header"):
		return "if the file has no header, say -header=false; if it has, " + tag
	}
	return tag
}

func (s *staticReader) repeatError(e keyfile.Entry, key string, first int) error {
	if e.Key.Scalar() {
		key = strconv.Quote(e.Key.Text)
	}
	cure := "remove one of them, or say -duplicates first or -duplicates last" + s.file.Hint(s.file.Key, "-key-column")
	switch absent := s.keys.absentFields(); {
	case s.file.Cause() != "":
		cure = s.file.Cause()
	case len(absent) > 0:
		cure = fmt.Sprintf("no row so far has %s; %s", text.Or(absent), s.fieldAdvice())
	}
	return s.file.Errorf(e.Line, "the key %.100s repeats that of line %d; %s", key, first, cure)
}

func integerOf(t types.Type) keyfile.Integer {
	return keyfile.IntegerOf(t.Underlying().(*types.Basic).Kind())
}
