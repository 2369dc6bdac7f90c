package keyfile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// Separator returns the separator of cells that a name or a single character stands
// for, or "" if it cannot be one.
func Separator(name string) string {
	if named, ok := map[string]string{"comma": ",", "semicolon": ";", "tab": "\t"}[name]; ok {
		return named
	}
	if utf8.RuneCountInString(name) != 1 || strings.ContainsAny(name, "\" \r\n") {
		return ""
	}
	return name
}

// sampleRows is the number of rows from which a file's layout is judged.
const sampleRows = 100

// A reading is what the first rows look like with one separator.
type reading struct {
	name   string
	rows   []row
	width  int // the most common number of cells
	titles int // rows at the top with only a first cell, if others have more
	ragged int // other rows of another width; a fault counts as many
}

func (f *File) tryReading(sample []byte, name string, whole bool) reading {
	result := reading{name: name}
	rows := rowReader{lineReader: lineReader{File: f, r: bufio.NewReaderSize(bytes.NewReader(sample), len(sample)+1)}, separator: Separator(name)}
	counts := map[int]int{}
	for len(result.rows) < sampleRows {
		r, err := rows.next()
		if err != nil {
			if !errors.Is(err, io.EOF) && (whole || len(result.rows) < 2) {
				result.ragged = sampleRows
			}
			break
		}
		result.rows = append(result.rows, r)
		if counts[len(r.cells)]++; counts[len(r.cells)] >= counts[result.width] {
			result.width = len(r.cells)
		}
	}
	if result.width > 1 && !f.NoHeader {
		result.titles = max(0, slices.IndexFunc(result.rows, func(r row) bool { return r.filled() > 1 }))
	}
	for _, r := range result.rows[result.titles:] {
		if len(r.cells) != result.width {
			result.ragged++
		}
	}
	return result
}

// detect returns the reading of a file's start that makes the best table.
// The separator is "" unless it is known.
func (f *File) detect(sample []byte, separator string, whole bool) (reading, error) {
	if separator != "" {
		return f.tryReading(sample, separator, whole), nil
	}
	usual := "comma"
	if f.format() == TSV {
		usual = "tab"
	}
	var single reading
	var tables []reading
	for _, name := range []string{"comma", "semicolon", "tab"} {
		r := f.tryReading(sample, name, whole)
		if name == usual {
			single = r
		}
		if r.width > 1 {
			tables = append(tables, r)
		}
	}
	if len(tables) == 0 {
		return single, nil
	}
	compare := func(a, b reading) int { return cmp.Or(a.ragged-b.ragged, a.titles-b.titles) }
	slices.SortStableFunc(tables, compare)
	best := tables[0]
	var rival string
	switch tie := len(tables) > 1 && compare(best, tables[1]) == 0; {
	case tie && usual == "tab" && single.width > 1 && compare(best, single) == 0:
		return single, nil
	case tie:
		rival = tables[1].name
	case single.width == 1 && single.ragged == 0 && best.titles+best.ragged > 0 && f.Value == Nothing && f.Key != Record && f.KeyColumn == "" && !best.rows[best.titles].afterGap:
		rival = usual // it may be one column, whose keys happen to have that separator in them
	default:
		return best, nil
	}
	return best, f.Errorf(0, "the file makes sense with %ss between its cells and with %ss; say -separator %[1]s or -separator %[2]s", best.name, rival)
}
