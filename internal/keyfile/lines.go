package keyfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A lineReader numbers the lines that it reads.
type lineReader struct {
	*File
	r    *bufio.Reader
	line int
}

// next returns a line without its ending, or io.EOF.
func (l *lineReader) next() (string, error) {
	line, err := l.r.ReadSlice('\n')
	l.line++
	switch {
	case errors.Is(err, bufio.ErrBufferFull):
		return "", l.tooLong(l.line)
	case errors.Is(err, io.EOF) && len(line) > 0:
		return strings.TrimSuffix(string(line), "\x1a"), nil // DOS ends a file with that
	case err != nil:
		return "", err
	}
	return string(line[:len(line)-1]), nil
}

func (f *File) isComment(line string) bool {
	return f.Comment != "" && strings.HasPrefix(strings.TrimSpace(line), f.Comment)
}

func (f *File) readLines(r *bufio.Reader, visit func(Entry) error) error {
	sample, err := r.Peek(r.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	look, advice := f.otherFormat(sample)
	switch {
	case f.Value != Nothing && advice != "":
		return f.Errorf(0, "-value %s needs a file with values, and this one is read as a key on each line; as it %s, %s", f.ValueType, look, advice)
	case f.Value != Nothing:
		return f.Errorf(0, "-value %s needs a file with values, and this one is read as a key on each line; name a file with columns and its -format, or leave out -value to get each key's position", f.ValueType)
	case advice != "" && f.Format == "" && f.Key <= Scalar:
		f.seen.advice = advice
		f.warn(0, "each whole line is taken for a key, though the file %s; %s; or confirm it with -format lines", look, advice)
	}
	gperf := false
	for lines := (lineReader{File: f, r: r}); ; {
		line, err := lines.next()
		switch key := strings.TrimSpace(line); {
		case key == "" && hasOddSpace(line):
			f.Doubt(Spaces, lines.line, "the line has only the space %+q, and is dropped; use a JSON file if that is a key", line)
		case key != "" && !f.isComment(key):
			if key == "%%" && f.Format == "" && !gperf {
				gperf = true
				f.warn(lines.line, "%%%% marks a section of a gperf file, whose declarations and fields are all taken for keys; keep only the keys, or confirm it with -format lines")
			}
			f.watchForComment(key, lines.line)
			f.watchForTrailingComment(key, lines.line)
			err = visit(Entry{Key: Node{Kind: Text, IsKey: true, Text: key}, Line: lines.line})
		}
		if err != nil {
			return unlessEOF(err)
		}
	}
}

// hasOddSpace reports whether some spaces include one that is not ASCII, and so no mere padding.
func hasOddSpace(spaces string) bool { return strings.Trim(spaces, " \t\v\f") != "" }

// otherFormat judges from the start of a file of lines whether it has another
// format. If so, it returns what shows that and the flags that read it.
func (f *File) otherFormat(sample []byte) (look, advice string) {
	var lines []string
	for raw := range bytes.Lines(sample) {
		line := strings.TrimSpace(string(raw))
		if line == "%%" {
			return "", "" // no format reads a gperf file
		}
		if mark, _ := commentMark(line); line != "" && line != "#" && mark == "" && !f.isComment(line) {
			if lines = append(lines, line); len(lines) == sampleRows {
				break
			}
		}
	}
	share := func(part string) float64 {
		n := 0
		for _, line := range lines {
			if strings.Contains(line, part) {
				n++
			}
		}
		return float64(n) / float64(len(lines))
	}
	const header = ", with -header=false if the first row is data"
	switch {
	case len(lines) == 0:
	case startsJSON(lines):
		return "looks like JSON", "say -format json if it is one array or object, or -format jsonl if each line is"
	case areSettings(lines):
		return "has = between keys and values", "say -format csv -separator = -header=false"
	case slices.Contains(unreadEndings, strings.ToLower(filepath.Ext(f.Path))):
		return "has the ending of a format that hashgen does not read", "convert it to CSV, JSON or YAML"
	case share("|") > 0.9 && len(lines) > 1 && strings.Trim(lines[0], "|") != "":
		return "has bars between columns", `say -format csv -separator "|"` + header
	case share("\t") >= 0.5 && share("\t\t") < 0.5 && share(" \t")+share("\t ") == 0:
		return "has tabs between columns", "say -format tsv" + header
	case share(";") > 0.9 && (len(lines) > 1 || f.Value != Nothing) && strings.Contains(strings.TrimSuffix(lines[0], ";"), ";"):
		return "has semicolons between columns", "say -format csv -separator semicolon" + header
	case share(",") > 0.9 && (len(lines) > 1 || f.Value != Nothing):
		return "has commas between columns", "say -format csv" + header
	case share("\t") >= 0.5 || hasBlankColumns(lines):
		return "has blanks between columns", "say -format fields, with -header if the first row names them"
	case share(" # ") > 0 && f.Comment == "" && f.Value == Nothing && !slices.ContainsFunc(lines, isPhrase):
		return "has comments behind its keys", `say -format fields -comment "#"`
	}
	return "", ""
}

var unreadEndings = []string{".toml", ".ini", ".xml", ".html", ".properties", ".plist", ".json5", ".jsonc", ".hcl"}

var setting = regexp.MustCompile(`^[\pL_][\pL\pN_./-]*\s*=\s*[^=\s]`)

// areSettings reports whether most lines are like key=value.
func areSettings(lines []string) bool {
	n := 0
	for _, line := range lines {
		if setting.MatchString(line) {
			n++
		}
	}
	return n > 1 && 4*n >= 3*len(lines)
}

// isPhrase reports whether a line has several words before any comment.
func isPhrase(line string) bool {
	data, _, _ := strings.Cut(line, "#")
	return len(strings.Fields(data)) > 1
}

func startsJSON(lines []string) bool {
	start := strings.Join(strings.Fields(strings.Join(lines[:min(len(lines), 3)], "")), "")
	return slices.ContainsFunc([]string{`{"`, `["`, `[{"`}, func(open string) bool { return strings.HasPrefix(start, open) && len(start) > len(open)+1 })
}

// hasBlankColumns tells columns from phrases: every line has several words, and
// they are as many in each, or padded, or start with a code or a number.
func hasBlankColumns(lines []string) bool {
	first := strings.Fields(lines[0])
	sameCount, sameLength, numbered, padded := true, true, true, false
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) < 2 {
			return false
		}
		sameCount = sameCount && len(words) == len(first)
		sameLength = sameLength && len(words[0]) == len(first[0]) && words[0] == strings.ToUpper(words[0])
		numbered = numbered && (startsWithDigit(words[0]) || startsWithDigit(words[1]))
		padded = padded || strings.Contains(line, "  ")
	}
	return len(lines) > 1 && (sameCount || sameLength || numbered || padded)
}

func startsWithDigit(s string) bool { return '0' <= s[0] && s[0] <= '9' }
