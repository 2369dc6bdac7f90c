package text

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// marks lists the byte-order marks, each before any that is a prefix of it.
var marks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"\xef\xbb\xbf", nil},
}

// EitherUTF16 stands for UTF-16 in the byte order that the file shows.
var EitherUTF16 = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)

// utf16Of judges the byte order from the start of a file without a mark: by its
// first line ending, or else by its first character.
func utf16Of(start []byte) encoding.Encoding {
	bigEndian := len(start) > 0 && start[0] == 0
	for i := 0; i+1 < len(start); i += 2 {
		if unit := string(start[i : i+2]); unit == "\x00\n" || unit == "\n\x00" {
			bigEndian = unit[0] == 0
			break
		}
	}
	if bigEndian {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// An EncodingError says that a line is not text in the encoding it was read in.
type EncodingError struct {
	Line    int
	Problem string
}

func (e *EncodingError) Error() string { return fmt.Sprintf("line %d %s", e.Line, e.Problem) }

// NewReader returns a file's text as UTF-8, with \n line endings. A byte-order
// mark decides the encoding; without one it is enc, or UTF-8 if that is nil.
func NewReader(file io.Reader, enc encoding.Encoding) io.Reader {
	buffered := bufio.NewReader(file)
	start, _ := buffered.Peek(4) // an error comes again with the next read
	for _, m := range marks {
		if bytes.HasPrefix(start, []byte(m.mark)) {
			enc = m.encoding
			break
		}
	}
	if enc == EitherUTF16 {
		start, _ = buffered.Peek(buffered.Size())
		enc = utf16Of(start)
	}
	if enc == nil || enc == unicode.UTF8 {
		return transform.NewReader(buffered, &cleaner{})
	}
	return transform.NewReader(enc.NewDecoder().Reader(buffered), &cleaner{decoded: true})
}

// A cleaner checks UTF-8, mends line endings, and drops the byte-order marks
// at the starts of lines, where joining files leaves them.
type cleaner struct {
	transform.NopResetter
	decoded bool // a replacement character stands for what could not be decoded
	lines   int
	midLine bool
	afterCR bool
}

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		r, size := rune(src[nSrc]), 1
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[nSrc:]) {
				return nDst, nSrc, transform.ErrShortSrc
			}
			r, size = utf8.DecodeRune(src[nSrc:])
		}
		switch {
		case len(dst)-nDst < size:
			return nDst, nSrc, transform.ErrShortDst
		case r == 0:
			return nDst, nSrc, &EncodingError{c.lines + 1, "has a zero byte, as UTF-16 without a byte-order mark does"}
		case r == utf8.RuneError && c.decoded:
			return nDst, nSrc, &EncodingError{c.lines + 1, "is cut short, or is not in the encoding that it was read in"}
		case r == utf8.RuneError && size == 1:
			return nDst, nSrc, &EncodingError{c.lines + 1, "is not valid UTF-8"}
		case r == '\n' && c.afterCR, r == '\ufeff' && !c.midLine:
		case r == '\r' || r == '\n':
			dst[nDst], c.midLine = '\n', false
			nDst++
			c.lines++
		case size == 1:
			dst[nDst], c.midLine = byte(r), true
			nDst++
		default:
			c.midLine = true
			nDst += copy(dst[nDst:], src[nSrc:nSrc+size])
		}
		c.afterCR = r == '\r'
		nSrc += size
	}
	return nDst, nSrc, nil
}
