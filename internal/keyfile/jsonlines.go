package keyfile

import (
	"bufio"
	"errors"
	"io"
)

// readJSONLines reads the values of a file as if they were in one array.
func (f *File) readJSONLines(src *bufio.Reader, visit func(Entry) error) error {
	r := &recordReader{jsonReader: &jsonReader{File: f, src: src, line: 1}, visit: visit, found: true}
	for last := 0; ; last = r.line {
		if _, err := r.peek(); errors.Is(err, io.EOF) {
			return r.finish()
		} else if err != nil {
			return err
		}
		line := r.line
		if line == last {
			return f.Errorf(line, "more follows the record; put each on a line of its own, with no commas between them")
		}
		item, err := r.token()
		if err == nil {
			err = r.item(Array, "", item, line)
		}
		if errors.Is(err, io.EOF) {
			return f.Errorf(line, "the record is cut short; complete it")
		}
		if err != nil {
			return err
		}
	}
}
