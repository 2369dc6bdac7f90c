package keyfile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strconv"
)

// readColumns reads CSV or TSV.
func (f *File) readColumns(r *bufio.Reader, visit func(Entry) error) error {
	rows := rowReader{lineReader: lineReader{File: f, r: r}}
	separator := f.Separator
	if hint, _ := r.Peek(6); len(hint) == 6 && string(hint[:4]) == "sep=" && hint[5] == '\n' && bytes.ContainsAny(hint[4:5], ",;\t") {
		separator = cmp.Or(separator, string(hint[4:5])) // Excel's way to name it
		if _, err := rows.lineReader.next(); err != nil {
			return err
		}
	}
	sample, err := r.Peek(r.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	start, err := f.detect(sample, separator, err != nil)
	if err != nil {
		return err
	}
	for i := range start.rows {
		start.rows[i].line += rows.line
	}
	rows.separator, rows.width = Separator(start.name), start.width
	f.seen.separator = rows.separator
	if len(start.rows) == 0 {
		_, err := rows.next()
		return unlessEOF(err)
	}
	table := &layout{File: f, width: start.width}
	if !f.NoHeader {
		if table.header, err = f.header(start); err != nil {
			return err
		}
		table.width = len(table.header.cells)
		if mark, tight := commentMark(table.header.cells[0]); mark != "" && !tight && f.Comment == "" && !table.header.startsQuoted && f.columnName() == "" {
			f.Doubt(Comment, table.header.line, "the header looks like a comment; say -comment %q to skip such lines", mark)
		}
	}
	if err := table.findColumns(); err != nil {
		return err
	}
	if err := table.checkHeader(start); err != nil {
		return err
	}
	return table.read(rows.next, visit)
}

// checkHeader looks for signs that the row taken for the header is data.
func (l *layout) checkHeader(start reading) error {
	if l.NoHeader || l.SureHeader || l.columnName() != "" || l.Key == Record {
		return nil
	}
	isData := func(r row) bool { return l.IsData != nil && l.IsData(l.entry(r)) }
	if isData(l.header) {
		return l.Errorf(l.header.line, "the first row looks like data, not a header; say -header=false if it is, or -header=true")
	}
	if l.width == 1 && len(start.rows) > 1 && !isData(start.rows[1]) {
		l.warn(l.header.line, "%.40q is taken for the header, and is no key; say -header=false if it is one, or confirm it with -header=true", l.header.cells[0])
	}
	return nil
}

// columnName returns a name by which a column is asked for, if there is one.
func (f *File) columnName() string {
	for _, column := range []string{f.KeyColumn, f.ValueColumn} {
		if _, err := strconv.Atoi(column); err != nil && column != "" {
			return column
		}
	}
	return ""
}

// header returns the header row, below any title.
func (f *File) header(start reading) (row, error) {
	header := start.rows[start.titles]
	if name := f.columnName(); name != "" {
		has := func(r row) bool {
			found, _ := findName(r.cells, name)
			return found >= 0
		}
		for _, r := range start.rows[start.titles:] {
			if has(r) && (start.width == 1 || r.line == header.line) {
				return r, nil
			}
		}
		if start.titles > 0 && has(start.rows[start.titles-1]) {
			return start.rows[start.titles-1], nil // a header with one name
		}
		return header, nil
	}
	switch rows := start.rows; {
	case start.titles > 0 && f.Key == Record:
		f.Doubt(Title, 0, "taking line %d for the header, and what is above it for a title; remove that", header.line)
	case start.titles > 0:
		f.Doubt(Title, 0, "taking line %d for the header, and what is above it for a title; to confirm that, name a column, as in -key-column %q", header.line, header.cells[0])
	case start.width == 1 && len(rows) > 2 && rows[1].afterGap && !rows[2].afterGap && !f.SureHeader:
		return header, f.Errorf(header.line, "the first row may be a header, or a title above one; name the column, as in -key-column %q or -key-column %q", header.cells[0], rows[1].cells[0])
	}
	return header, nil
}
