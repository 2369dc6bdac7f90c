// Package keyfile reads keys, and their values, from text, CSV, TSV, JSON and
// YAML files as people save them. Where a file could mean two things, it says so
// and names the flag that settles it.
package keyfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/hashgen-go/hashgen/internal/mistake"
	"github.com/hashgen-go/hashgen/internal/text"
)

// MaxKeyBytes is the length of the longest key.
const MaxKeyBytes = 64 << 10

// maxRecordBytes bounds what is held in memory for one key.
const maxRecordBytes = 1 << 20

// A Format is the way a file is laid out, by its name for -format.
type Format string

// The formats.
const (
	Lines  Format = "lines"
	CSV    Format = "csv"
	TSV    Format = "tsv"
	Fields Format = "fields"
	JSON   Format = "json"
	JSONL  Format = "jsonl"
	YAML   Format = "yaml"
)

// Formats lists every format.
var Formats = []Format{Lines, CSV, TSV, Fields, JSON, JSONL, YAML}

// HasRecords reports whether the format has nested records, and no columns.
func (f Format) HasRecords() bool { return f == JSON || f == JSONL || f == YAML }

// FormatOf returns the format that a file's name stands for.
func FormatOf(path string) Format {
	switch ending := Format(strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), ".")); ending {
	case CSV, TSV, JSON, JSONL, YAML:
		return ending
	case "ndjson":
		return JSONL
	case "yml":
		return YAML
	}
	return Lines
}

// A File is a key file and the way to read it.
type File struct {
	Path     string            // "-" for standard input
	Format   Format            // "" to go by the ending of Path
	Encoding encoding.Encoding // nil for UTF-8
	MaxKeys  int

	Key, Value Want
	KeyFields  []string // the names that a Record key reads
	ValueType  string   // for messages
	Hex        bool     // integer keys are hexadecimal
	HexValues  bool     // and so are the integers in values

	Comment                string // what starts a line to skip
	KeyColumn, ValueColumn string
	JSONPath               string // "" or "." for the whole document

	// For the formats with columns.
	Separator            string // one character, or "" to detect it
	NoHeader, SureHeader bool   // what -header says, if it is given
	// IsData, if set, reports whether a row is surely no header.
	IsData func(Entry) bool

	Accept []Doubt
	Warn   func(message string)

	seen observations
}

func (f *File) format() Format {
	if f.Format != "" {
		return f.Format
	}
	return FormatOf(f.Path)
}

// Errorf returns an error at a line of f.
func (f *File) Errorf(line int, format string, args ...any) error {
	path := f.Path
	if path == "-" {
		path = "standard input"
	}
	return mistake.At(path, line, format, args...)
}

// Encoding returns the encoding with the given name, or nil if there is none.
func Encoding(name string) encoding.Encoding {
	aliases := strings.NewReplacer("latin-", "latin", "utf16", "utf-16", "cp932", "shift_jis", "cp936", "gbk", "mac-roman", "macintosh", "macroman", "macintosh")
	name = aliases.Replace(strings.ToLower(name))
	switch name { // which browsers take for Windows-1252 and for little-endian
	case "ascii", "us-ascii", "ansi_x3.4-1968":
		return unicode.UTF8
	case "utf-16", "unicode", "ucs-2":
		return text.EitherUTF16
	}
	enc, _ := htmlindex.Get(name)
	return enc
}

// ExpectedKeys guesses the number of keys from the number of lines, up to MaxKeys.
// It returns 0 for a file that can be read only once.
func (f *File) ExpectedKeys() int {
	if info, err := os.Stat(f.Path); f.Path == "-" || err != nil || !info.Mode().IsRegular() {
		return 0
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return 0 // Read reports it
	}
	defer func() { _ = file.Close() }() // nothing was written
	const enough = 256 << 20
	start, lines := io.LimitReader(file, enough), 1
	for buffer := make([]byte, 64<<10); err == nil && lines < f.MaxKeys; {
		var n int
		n, err = start.Read(buffer)
		lines += bytes.Count(buffer[:n], []byte("\n"))
	}
	return min(lines, f.MaxKeys)
}

// Read calls visit for each entry in order, and stops at the first error.
func (f *File) Read(visit func(Entry) error) error {
	if f.Path == "-" {
		return f.read(os.Stdin, visit)
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return f.Errorf(0, "cannot be read (%v); give -keys the path of a text, CSV, TSV or JSON file", errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }() // nothing was written
	return f.read(file, visit)
}

func (f *File) read(file io.Reader, visit func(Entry) error) error {
	f.seen = observations{}
	var last sighting
	counted := func(e Entry) error {
		if f.seen.keys++; f.seen.keys > f.MaxKeys {
			return f.Errorf(e.Line, "there are more keys than the limit of %s; split the file", text.Commas(f.MaxKeys))
		}
		if len(e.Key.Text) > MaxKeyBytes {
			return f.tooLong(e.Line)
		}
		last = sighting{e.Key.Text, e.Line}
		f.CheckKeyText(e.Key.Text, e.Line)
		return visit(e)
	}
	readers := map[Format]func(*bufio.Reader, func(Entry) error) error{
		Lines: f.readLines, CSV: f.readColumns, TSV: f.readColumns, Fields: f.readFields,
		JSON: f.readJSON, JSONL: f.readJSONLines, YAML: f.readYAML,
	}
	err := readers[f.format()](bufio.NewReaderSize(text.NewReader(file, f.Encoding), maxRecordBytes), counted)
	var encodingErr *text.EncodingError
	var pathErr *os.PathError
	switch {
	case errors.As(err, &encodingErr):
		return f.Errorf(encodingErr.Line, "the line %s; save the file as UTF-8, or name its encoding, as in -encoding windows-1252 or -encoding utf-16le", encodingErr.Problem)
	case errors.As(err, &pathErr):
		return f.Errorf(0, "cannot be read (%v); give -keys the path of a file", pathErr.Err)
	case err == nil && f.seen.keys == 0:
		return f.Errorf(0, "there are no keys; add some, or name another file")
	case err == nil:
		f.warnAtEnd(last)
	}
	return err
}

func (f *File) tooLong(line int) error {
	return f.Errorf(line, "a key is longer than the limit of %s, or a row longer than %s; shorten it, or check the file's format", text.Size(MaxKeyBytes), text.Size(maxRecordBytes))
}

func unlessEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
