package keyfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// A layout says where the entries of a file with columns are.
type layout struct {
	*File
	header     row // empty if there is none
	width      int // math.MaxInt if rows may have any
	key, value int // columns, from 0; for a record, its first
	items      []Node
}

// findColumns resolves -key-column and -value-column.
func (l *layout) findColumns() (err error) {
	named := l.header.cells != nil
	switch {
	case named && l.Key == Record && l.KeyColumn != "":
		return l.Errorf(0, "a struct key takes its columns by their names; leave out -key-column")
	case named && l.Value == Record && l.ValueColumn != "":
		return l.Errorf(0, "a struct value takes its columns by their names; leave out -value-column")
	}
	if l.key, err = l.column("-key-column", cmp.Or(l.KeyColumn, "1")); err != nil {
		return err
	}
	switch {
	case l.Value == Nothing:
	case l.Value == Record || l.ValueColumn != "":
		l.value, err = l.column("-value-column", cmp.Or(l.ValueColumn, "1"))
	case l.Key == Record:
		l.value, err = l.spareColumn()
	default:
		if l.value, err = l.column("-value-column", "2"); err == nil && l.value == l.key {
			return l.Errorf(0, "the keys are in column 2, where values are looked for too; say -value-column")
		}
	}
	return err
}

// spareColumn returns the one column that a struct key leaves for the value.
func (l *layout) spareColumn() (int, error) {
	var spare []int
	for i, name := range l.header.cells {
		if found, _ := findName(l.KeyFields, name); found < 0 {
			spare = append(spare, i)
		}
	}
	if len(spare) != 1 {
		return 0, l.Errorf(l.header.line, "the key is a struct, so the values could be in any column; say -value-column")
	}
	return spare[0], nil
}

// column returns the index of the column that a flag asks for.
func (l *layout) column(flag, want string) (int, error) {
	if n, err := strconv.Atoi(want); err == nil {
		switch {
		case n < 1:
			return 0, l.Errorf(l.header.line, "there is no column %d for %s; they count from 1", n, flag)
		case n > l.width:
			return 0, l.Errorf(l.header.line, "there is no column %d for %s; they count from 1 to %d%s", n, flag, l.width, l.ifSeparated(", unless the file needs another -separator"))
		}
		return n - 1, nil
	}
	switch first, second := findName(l.header.cells, want); {
	case l.header.cells == nil:
		return 0, l.Errorf(0, "%s %q needs a header; give a number from 1, or say -header=true if the first row is one", flag, want)
	case first < 0:
		return 0, l.Errorf(l.header.line, "there is no column %q for %s; the header has %s", want, flag, someOf(l.header.cells))
	case second >= 0:
		return 0, l.Errorf(l.header.line, "columns %d and %d are both called %q; give %s a number", first+1, second+1, want, flag)
	default:
		return first, nil
	}
}

// ifSeparated returns advice unless the format has no separators and quotes.
func (l *layout) ifSeparated(advice string) string {
	if l.Format == Fields {
		return ""
	}
	return advice
}

// read visits the rows below the header.
func (l *layout) read(next func() (row, error), visit func(Entry) error) error {
	for {
		r, err := next()
		if err != nil {
			return unlessEOF(err)
		}
		if r.line <= l.header.line {
			continue
		}
		if l.seen.mark = ""; !r.startsQuoted {
			l.watchForComment(l.start(r), r.line)
		}
		if err := l.check(r); err != nil {
			return err
		}
		e := l.entry(r)
		l.watch(r, e)
		if err := visit(e); err != nil {
			return err
		}
	}
}

// start returns enough of a row to tell whether it is a comment.
func (l *layout) start(r row) string {
	if l.Format == Fields && len(r.cells) > 1 && (r.cells[0] == "#" || r.cells[0] == "//") {
		return r.cells[0] + " " + r.cells[1]
	}
	return r.cells[0]
}

func (l *layout) check(r row) error {
	cure := func(usual string) string { return cmp.Or(l.Cause(), usual) }
	switch need := max(l.key, l.value) + 1; {
	case r.filled() > l.width:
		return l.Errorf(r.line, "the row has %d cells and the table %d; %s", r.filled(), l.width,
			cure(cmp.Or(l.ifSeparated("put quotes round a cell that has the separator in it, or say -separator"), "name every column in the header")))
	case len(r.cells) < need || len(r.cells) == 1 && l.width > 1 && l.width != math.MaxInt:
		return l.Errorf(r.line, "the row has no column %d; %s", max(need, 2), cure("complete it or remove it"))
	case l.width > 1 && slices.Equal(r.cells, l.header.cells):
		return l.Errorf(r.line, "the header of line %d comes again; remove it, or say -header=false if both are keys", l.header.line)
	}
	return nil
}

func (l *layout) entry(r row) Entry {
	if l.Key == Record || l.Value == Record {
		l.items = l.items[:0]
		for i, cell := range r.cells[:min(len(r.cells), l.width)] {
			l.items = append(l.items, Node{Kind: Text, Text: cell, IsKey: l.isKey(i)})
		}
	}
	node := func(want Want, column int) Node {
		if want == Record {
			return Node{Kind: Row, Names: l.header.cells, Items: l.items}
		}
		return Node{Kind: Text, Text: r.cells[column]}
	}
	e := Entry{Key: node(l.Key, l.key), Line: r.line}
	if e.Key.IsKey = true; l.Value != Nothing {
		e.Value = node(l.Value, l.value)
	}
	return e
}

func (l *layout) isKey(column int) bool {
	if l.Key != Record {
		return column == l.key
	}
	if l.header.cells == nil {
		return false
	}
	found, _ := findName(l.KeyFields, l.header.cells[column])
	return found >= 0
}

// watch warns of cells that are read as written, but may not be meant so.
func (l *layout) watch(r row, e Entry) {
	if r.swallows {
		l.Doubt(Multiline, r.line, `a quote opens a cell that takes in what look like the next rows; if the quote is itself the text, write it as """"`)
	}
	for _, i := range r.trimmedAway {
		if i == l.key || l.Value != Nothing && i == l.value || l.Key == Record || l.Value == Record {
			l.Doubt(Spaces, r.line, "column %d has only a space, and is read as empty; put quotes round it to keep it", i+1)
		}
	}
	if e.Key.Kind == Text && e.Key.Text == "" {
		l.doubtBlankKey(r.line)
	}
	if l.Format == Fields && e.Value.Text == "=" && len(r.cells) > l.value+1 {
		l.Doubt(Equals, r.line, `the value is "=", and what follows is not read; say -format csv -separator = -header=false`)
	}
	l.watchForTrailingComment(e.Key.Text, r.line)
	l.watchForTrailingComment(e.Value.Text, r.line)
}

func (f *File) doubtBlankKey(line int) {
	f.Doubt(BlankKey, line, `the key is empty, so "" becomes a key; fill it in or remove the row`)
}
