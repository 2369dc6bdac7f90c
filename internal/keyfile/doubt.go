package keyfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Doubt is a kind of warning, by the name with which -accept silences it.
type Doubt string

// The doubts.
const (
	BlankKey     Doubt = "blank-key"
	Comment      Doubt = "comment"
	Decimal      Doubt = "decimal"
	Equals       Doubt = "equals"
	IPv4         Doubt = "ipv4"
	MissingField Doubt = "missing-field"
	MissingKey   Doubt = "missing-key"
	Multiline    Doubt = "multiline"
	NotNFC       Doubt = "not-nfc"
	Spaces       Doubt = "spaces"
	Thousands    Doubt = "thousands"
	Title        Doubt = "title"
	Total        Doubt = "total"
	WideInt      Doubt = "wide-int"
)

// Doubts lists every doubt.
var Doubts = []Doubt{BlankKey, Comment, Decimal, Equals, IPv4, MissingField, MissingKey, Multiline, NotNFC, Spaces, Thousands, Title, Total, WideInt}

// A sighting is a piece of text and its line.
type sighting struct {
	text string
	line int
}

// observations are what one reading of a file has seen so far.
type observations struct {
	keys   int
	raised []Doubt
	advice string // the flags for a file of lines that seems to have another format
	mark   string // the comment mark that starts the current row, if it may be a comment

	separator string // of the cells

	tight      sighting // the first row like "#word"
	tightCount int
	dotted     []dottedColumn
}

// Doubt warns of the first case of a doubt, unless it is accepted.
func (f *File) Doubt(d Doubt, line int, format string, args ...any) {
	if !slices.Contains(f.Accept, d) && !slices.Contains(f.seen.raised, d) {
		f.seen.raised = append(f.seen.raised, d)
		f.warn(line, "%s, or say -accept %s", fmt.Sprintf(format, args...), d)
	}
}

func (f *File) warn(line int, format string, args ...any) {
	f.Warn(f.Errorf(line, format, args...).Error())
}

// CheckKeyText warns of text in a key that would not match the same text as typed.
func (f *File) CheckKeyText(s string, line int) {
	if norm.NFC.QuickSpanString(s) < len(s) && !norm.NFC.IsNormalString(s) {
		f.Doubt(NotNFC, line, "the key %.80q is not in Unicode's composed form, NFC, so the same text as it is usually typed will not match it; compose it", s)
	}
}

var pointBetweenThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}\.\d{3}$`)

// CheckFloat warns of a number such as 1.200 in a file with semicolons, which comes
// from where a comma marks the decimals.
func (f *File) CheckFloat(s string, line int) {
	if f.seen.separator == ";" && pointBetweenThousands.MatchString(s) {
		f.Doubt(Thousands, line, "the point in %q is read as a decimal point; remove it if it separates thousands", s)
	}
}

// commentMark returns the usual comment mark with which s starts, if it reads
// like a comment. A tight one, like "#word", is as likely to be a key.
func commentMark(s string) (mark string, tight bool) {
	if s == "" || !strings.Contains("#/;-%!", s[:1]) {
		return "", false
	}
	for _, mark := range []string{"#", "//", "/*", ";", "--", "%", "!"} {
		rest, ok := strings.CutPrefix(s, mark)
		if !ok {
			continue
		}
		rest = strings.TrimLeft(rest, mark)
		first, _ := utf8.DecodeRuneInString(rest)
		switch {
		case unicode.IsSpace(first):
			return mark, false
		case (mark == "#" || mark == "//" || mark == ";") && unicode.IsLetter(first):
			return mark, !strings.Contains(rest, " ")
		}
	}
	return "", false
}

// watchForComment looks at the start of a line or row that is taken for data.
func (f *File) watchForComment(start string, line int) {
	if f.Comment != "" {
		return
	}
	mark, tight := commentMark(start)
	switch f.seen.mark = mark; {
	case tight:
		if f.seen.tightCount++; f.seen.tightCount == 1 {
			f.seen.tight = sighting{start, line}
		}
	case mark != "":
		f.doubtComment(sighting{start, line})
	case start == "#" || start == "//": // alone, these only explain a refusal
		f.seen.mark = start
	}
}

func (f *File) doubtComment(s sighting) {
	mark, _ := commentMark(s.text)
	f.Doubt(Comment, s.line, "%.40q looks like a comment, but is read as data; say -comment %q to skip such lines", s.text, mark)
}

// watchForTrailingComment looks for a comment behind a key or value, where only -format fields has them.
func (f *File) watchForTrailingComment(s string, line int) {
	if f.Comment != "" && strings.Contains(s, f.Comment) && (strings.Contains(s, " "+f.Comment+" ") || strings.Contains(s, "\t"+f.Comment)) {
		f.Doubt(Comment, line, "%.80q is read whole, as only -format fields has comments behind data; remove the comment", s)
	}
}

// warnAtEnd raises the doubts that take the whole file to judge.
func (f *File) warnAtEnd(last sighting) {
	if n := f.seen.tightCount; n > 0 && 2*n <= f.seen.keys {
		f.doubtComment(f.seen.tight)
	}
	if format := f.format(); (format == CSV || format == TSV) && slices.Contains([]string{"total", "total:", "grand total"}, strings.ToLower(last.text)) {
		f.Doubt(Total, last.line, "the last row is taken for a key, %q; remove it if it is a sum", last.text)
	}
	for _, column := range f.seen.dotted {
		if !column.sure {
			f.Doubt(IPv4, column.line, "%q is read as an IPv4 address; remove the dots if they separate thousands", column.text)
		}
	}
}

// Cause returns the likely reason why the current entry cannot be used, with its
// cure, if that lies in the way the file is read. Otherwise it returns "".
func (f *File) Cause() string {
	switch {
	case f.seen.mark != "":
		return fmt.Sprintf("if the line is a comment, say -comment %q", f.seen.mark)
	case f.seen.advice != "":
		return "the file seems not to have a key on each line; " + f.seen.advice
	}
	return ""
}

// Hint returns what to add to a complaint about the current entry's key or value, given the flag for its column.
func (f *File) Hint(want Want, flag string) string {
	if cause := f.Cause(); cause != "" {
		return "; " + cause
	}
	if format := f.format(); format == Lines || format.HasRecords() || want == Record {
		return ""
	}
	return "; if it is from the wrong column, say " + flag
}
