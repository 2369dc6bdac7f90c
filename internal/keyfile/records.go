package keyfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hashgen-go/hashgen/internal/text"
)

// A recordReader finds the entries of a JSON document.
type recordReader struct {
	*jsonReader
	visit func(Entry) error

	found   bool     // the array or object that holds the entries
	nearest []string // the names in the last object on the way to it
	members []string // of the first record
	valued  bool     // some record has the member of -value-column
	keyed   bool     // some record has the member of -key-column

	// Of an object whose values are not wanted.
	names, containers int
	largest           sighting // the name of the member with the most items
	largestItems      int
}

func (f *File) readJSON(src *bufio.Reader, visit func(Entry) error) error {
	r := &recordReader{jsonReader: &jsonReader{File: f, src: src, line: 1}, visit: visit}
	if _, err := r.peek(); err != nil {
		return unlessEOF(err)
	}
	top, err := r.token()
	switch {
	case err != nil:
	case f.JSONPath == "" || f.JSONPath == ".":
		err = r.entries(top)
	default:
		err = r.follow(top, f.JSONPath)
	}
	if errors.Is(err, io.EOF) {
		return f.Errorf(r.line, "the JSON is cut short; complete it")
	} else if err != nil {
		return err
	}
	switch _, err := r.peek(); {
	case errors.Is(err, io.EOF):
		return r.finish()
	case err == nil:
		return f.Errorf(r.line, "more follows the end of the JSON; put all keys in one array or object")
	default:
		return err
	}
}

// follow reads the entries at a path inside what starts with the token n. A name may have dots in it.
func (r *recordReader) follow(n Node, path string) error {
	if n.Kind != Object {
		_, err := r.skip(n)
		return err
	}
	var names []string
	deeper := false
	err := r.each(Object, func(name string, item Node, _ int) error {
		if len(names) < sampleRows {
			names = append(names, name)
		}
		if name == path {
			return r.entries(item)
		}
		if rest, ok := strings.CutPrefix(path, name+"."); ok && item.Kind == Object {
			deeper = true
			return r.follow(item, rest)
		}
		_, err := r.skip(item)
		return err
	})
	if !deeper {
		r.nearest = names
	}
	return err
}

// entries reads the array or object that starts with the token n.
func (r *recordReader) entries(n Node) error {
	switch {
	case !n.container() && r.JSONPath != "":
		return r.Errorf(r.line, "-path %s leads to %v; name an array or an object", text.Quote(r.JSONPath), n.Kind)
	case !n.container():
		return r.Errorf(r.line, "the file must be an array of keys or records, or an object from keys to values")
	case r.found:
		return r.Errorf(r.line, "-path %s leads to two places; rename one of them", text.Quote(r.JSONPath))
	}
	r.found = true
	return r.each(n.Kind, func(name string, item Node, line int) error { return r.item(n.Kind, name, item, line) })
}

// item reads what starts with the token item, in an array or an object.
func (r *recordReader) item(within Kind, name string, item Node, line int) error {
	e := Entry{Key: Node{Kind: Text, IsKey: true, Text: name}, Line: line}
	if within == Object && r.Value == Nothing && r.KeyColumn == "" && r.Key != Record {
		return r.nameOnly(e, item)
	}
	item, err := r.complete(item, r.offset+maxRecordBytes)
	switch {
	case errors.Is(err, errLargeRecord) && within == Object:
		return r.Errorf(line, "%.80q is larger than a record's limit of %s; if it holds the keys, say %s", name, text.Size(maxRecordBytes), r.pathTo(name))
	case errors.Is(err, errLargeRecord):
		return r.Errorf(line, "a record is larger than the limit of %s; shorten it", text.Size(maxRecordBytes))
	case err != nil:
		return err
	}
	return r.record(e, item, within == Object)
}

func (r *recordReader) pathTo(name string) string {
	if r.JSONPath != "" && r.JSONPath != "." {
		name = r.JSONPath + "." + name
	}
	return "-path " + text.Quote(name)
}

// nameOnly visits the name of a member, and notes whether the keys may rather be inside it.
func (r *recordReader) nameOnly(e Entry, item Node) error {
	items, err := r.skip(item)
	if err != nil {
		return err
	}
	if r.names++; items > 0 {
		r.containers++
	}
	if items > r.largestItems {
		r.largest, r.largestItems = sighting{e.Key.Text, e.Line}, items
	}
	return r.visit(e)
}

// wraps reports whether a member holds records, where the flags ask for it to be one.
func (r *recordReader) wraps(n Node) bool {
	if len(n.Items) == 0 || slices.ContainsFunc(n.Items, func(item Node) bool { return item.Kind != Object }) {
		return false
	}
	column := cmp.Or(r.KeyColumn, r.ValueColumn)
	if column == "" {
		return r.Value == Scalar || n.Kind == Array && r.Value != List
	}
	own, _ := r.member(n, column, 0) // an error comes again when the record is read
	inner, _ := n.Items[0].Find(column)
	return own != nil && own.Kind == Missing && inner >= 0
}

// record visits an item of the array or object. If that is an object, e has the item's name for a key.
func (r *recordReader) record(e Entry, item Node, named bool) error {
	if r.members == nil {
		r.members = item.Names
	}
	switch name := e.Key.Text; {
	case named && r.wraps(item):
		return r.Errorf(e.Line, "%.80q holds records, and is not one itself; to read them, say %s", name, r.pathTo(name))
	case r.KeyColumn != "":
		key, err := r.member(item, r.KeyColumn, e.Line)
		if err != nil {
			return err
		}
		if key.Kind == Missing || key.Kind == Null {
			return r.keyless(item, e.Line)
		}
		if key.markAsKey(); key.Kind == Text && key.Text == "" {
			r.doubtBlankKey(e.Line)
		}
		e.Key, r.keyed = *key, true
	case !named || r.Key == Record:
		e.Key = item
		e.Key.IsKey = true
	}
	switch {
	case r.Key <= Scalar && e.Key.Kind == Object && r.KeyColumn == "":
		return r.Errorf(e.Line, "the keys are inside records; say -key-column with one of %s", someOf(item.Names))
	case r.Key <= Scalar && e.Key.Kind == Array && r.KeyColumn == "":
		return r.Errorf(e.Line, "a key is an array; say -key-column with the number of its element, from 1, or give -key an array type")
	case r.Key <= Scalar && !e.Key.Scalar():
		return r.Errorf(e.Line, "a key is %v; write a string or a number", e.Key.Kind)
	case r.Value == Nothing:
	case r.ValueColumn != "":
		value, err := r.member(item, r.ValueColumn, e.Line)
		if err != nil {
			return err
		}
		if e.Value, r.valued = *value, r.valued || value.Kind != Missing; value.Kind == Null {
			e.Value = Node{}
		}
	case !named && !item.container():
		return r.Errorf(e.Line, `an array has no values; write an object, as in {"key": 1}, or leave out -value`)
	case item.Kind == Object && r.Value != Record && named && r.KeyColumn == "":
		return r.Errorf(e.Line, "the value of %.80q is an object; if it is a record, give -value a struct type or say -value-column with one of %s; if those are the keys, say %s",
			e.Key.Text, someOf(item.Names), r.pathTo(e.Key.Text))
	case item.Kind == Object && r.Value != Record:
		return r.Errorf(e.Line, "the values are inside records; say -value-column with one of %s, or give -value a struct type", someOf(item.Names))
	case !named && item.Kind == Array:
		return r.Errorf(e.Line, "the values are inside arrays; say -value-column with the number of their element, from 1")
	default:
		e.Value = item
	}
	return r.visit(e)
}

// keyless refuses a record that lacks its key, or leaves it out if that is accepted.
func (r *recordReader) keyless(item Node, line int) error {
	switch {
	case slices.Contains(r.Accept, MissingKey):
		return nil
	case item.Kind != Object:
		return r.Errorf(line, "-key-column %s finds nothing in %v; leave it out, or give -path the place of the records", text.Quote(r.KeyColumn), item.Kind)
	}
	return r.Errorf(line, "the record has no %q for -key-column, only %s; name one of those or, if only some records lack it, say -accept %s to leave them out", r.KeyColumn, someOf(item.Names), MissingKey)
}

// member returns the member of a record with a name, or at a path like A.B.
func (r *recordReader) member(n Node, name string, line int) (*Node, error) {
	i, unique := n.Find(name)
	if !unique {
		return nil, r.Errorf(line, "the record has %q twice; remove one", name)
	}
	if i >= 0 {
		return &n.Items[i], nil
	}
	if outer, inner, ok := strings.Cut(name, "."); ok {
		if i, _ := n.Find(outer); i >= 0 {
			return r.member(n.Items[i], inner, line)
		}
	}
	return new(Node), nil
}

// finish makes the checks that take the whole document.
func (r *recordReader) finish() error {
	absent := func(flag, name string) error {
		has := "leave it out, as there are no records"
		if r.members != nil {
			has = fmt.Sprintf("the first has %s", someOf(r.members))
		}
		return r.Errorf(0, "no record has %q for %s; %s", name, flag, has)
	}
	// An object that wraps the keys has a few members, of which one stands out.
	const few = 10
	standsOut := r.containers == 1 || r.containers < r.names && r.largestItems > r.names || r.largestItems > few*r.names
	switch {
	case !r.found && r.nearest == nil:
		return r.Errorf(0, "-path %s leads nowhere, as the document has no named members; leave it out", text.Quote(r.JSONPath))
	case !r.found:
		return r.Errorf(0, "-path %s leads nowhere; the last object on the way has %s", text.Quote(r.JSONPath), someOf(r.nearest))
	case r.KeyColumn != "" && !r.keyed && r.members != nil:
		return absent("-key-column", r.KeyColumn)
	case r.Value != Nothing && r.ValueColumn != "" && !r.valued && r.seen.keys > 0:
		return absent("-value-column", r.ValueColumn)
	case r.JSONPath == "" && r.names <= few && standsOut:
		r.warn(r.largest.line, "%.80q is taken for a key; if the keys are inside it, say %s; or confirm it with -path .", r.largest.text, r.pathTo(r.largest.text))
	}
	return nil
}
