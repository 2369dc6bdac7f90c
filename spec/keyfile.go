package spec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashgen-go/hashgen/internal/keyfile"
	"github.com/hashgen-go/hashgen/internal/text"
)

// fileFlags lists the options that say how -keys is read.
var fileFlags = []string{"format", "path", "header", "key-column", "value-column", "separator", "comment", "encoding", "base", "value-base", "bad-rows", "duplicates", "accept"}

// formatFlags lists the options that only some formats have.
var formatFlags = []struct {
	name    string
	formats []keyfile.Format
}{
	{"header", []keyfile.Format{keyfile.CSV, keyfile.TSV, keyfile.Fields}},
	{"key-column", []keyfile.Format{keyfile.CSV, keyfile.TSV, keyfile.Fields, keyfile.JSON, keyfile.JSONL, keyfile.YAML}},
	{"value-column", []keyfile.Format{keyfile.CSV, keyfile.TSV, keyfile.Fields, keyfile.JSON, keyfile.JSONL, keyfile.YAML}},
	{"separator", []keyfile.Format{keyfile.CSV, keyfile.TSV}},
	{"comment", []keyfile.Format{keyfile.Lines, keyfile.CSV, keyfile.TSV, keyfile.Fields}},
	{"path", []keyfile.Format{keyfile.JSON, keyfile.YAML}},
}

// KeyFile returns the file that -keys names, with the way to read it. The
// result is for hashgen's own use, and not a stable interface.
func (o Options) KeyFile() (*keyfile.File, error) {
	f := &keyfile.File{
		Path: o.path("keys"), Format: keyfile.Format(o.text("format", "")), JSONPath: o.text("path", ""),
		Comment: o.text("comment", ""), Hex: o.text("base", "") == "16",
		NoHeader: o.int("header", 1) == 0, SureHeader: o.int("header", 0) == 1,
		KeyColumn: o.text("key-column", ""), ValueColumn: o.text("value-column", ""),
		Separator: keyfile.Separator(o.text("separator", "")),
		HexValues: o.text("value-base", "") == "16",
	}
	if o.text("keys", "") == "-" {
		f.Path = "-"
	}
	if o.has("value") {
		f.Value, f.ValueType = keyfile.Scalar, text.Quote(o.text("value", ""))
	}
	if o.has("encoding") {
		f.Encoding = keyfile.Encoding(o.text("encoding", ""))
	}
	if o.has("accept") {
		for name := range strings.SplitSeq(o.text("accept", ""), ",") {
			doubt := keyfile.Doubt(strings.TrimSpace(name))
			if !slices.Contains(keyfile.Doubts, doubt) {
				return nil, o.refuse("accept", "is unknown; use %s, with commas between several", oneOf(keyfile.Doubts))
			}
			f.Accept = append(f.Accept, doubt)
		}
	}
	switch {
	case o.has("format") && !slices.Contains(keyfile.Formats, f.Format):
		return nil, o.refuse("format", "is unknown; use %s", oneOf(keyfile.Formats))
	case o.has("encoding") && f.Encoding == nil:
		return nil, o.refuse("encoding", "is unknown; use a name such as windows-1252, latin2, shift_jis or utf-16le")
	case o.has("separator") && f.Separator == "":
		return nil, o.refuse("separator", "is unknown; use comma, semicolon, tab or one other character, or -format fields for blanks")
	case !f.Hex && o.text("base", "10") != "10":
		return nil, o.refuse("base", "is unknown; use 10 or 16")
	case !f.HexValues && o.text("value-base", "10") != "10":
		return nil, o.refuse("value-base", "is unknown; use 10 or 16")
	case o.has("value-base") && !o.has("value"):
		return nil, o.refuse("value-base", "needs -value; give the values' type, or leave it out")
	case !slices.Contains([]string{"error", "skip"}, o.text("bad-rows", "error")):
		return nil, o.refuse("bad-rows", "is unknown; use error or skip")
	case !slices.Contains([]string{"error", "first", "last"}, o.text("duplicates", "error")):
		return nil, o.refuse("duplicates", "is unknown; use error, first or last")
	case o.has("value-column") && !o.has("value"):
		return nil, o.refuse("value-column", "needs -value; give the values' type, or leave it out")
	}
	format := cmp.Or(f.Format, keyfile.FormatOf(f.Path))
	for _, flag := range formatFlags {
		if o.has(flag.name) && !slices.Contains(flag.formats, format) {
			return nil, o.refuse(flag.name, "is for -format %s, and the file is read as %s; leave it out, or name the file's format", oneOf(flag.formats), format)
		}
	}
	return f, nil
}

func oneOf[T ~string](choices []T) string {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return text.Or(names)
}
