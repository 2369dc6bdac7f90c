package keyfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"go/types"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/hashgen-go/hashgen/internal/text"
)

// An Integer is an integer type.
type Integer struct {
	Bits   int
	Signed bool
}

// IntegerOf describes a predeclared integer type. Int, uint and uintptr have 64 bits.
func IntegerOf(kind types.BasicKind) Integer {
	t := types.Typ[kind]
	return Integer{Bits: 8 * int(types.SizesFor("gc", "amd64").Sizeof(t)), Signed: t.Info()&types.IsUnsigned == 0}
}

// ErrNotInteger says that text is not written as an integer at all.
var ErrNotInteger = errors.New("is not an integer; write decimal digits, or hexadecimal ones behind 0x, with no separators")

// Parse returns the two's-complement bits of a number, with zeros above them.
// A type of 32 bits also takes an IPv4 address.
func (t Integer) Parse(s string) (uint64, error) {
	s = strings.TrimSpace(s)
	if t.isAddress(s) {
		addr, err := netip.ParseAddr(s)
		if err != nil || !addr.Is4() {
			return 0, errors.New("is not an IPv4 address; write four numbers from 0 to 255, with no leading zeros")
		}
		return uint64(binary.BigEndian.Uint32(addr.AsSlice())), nil
	}
	digits, negative := cutSign(s)
	if whole, zeros, ok := strings.Cut(digits, "."); ok && whole != "" && zeros != "" && strings.Trim(zeros, "0") == "" && strings.Trim(whole, "0123456789") == "" {
		if len(zeros) == 3 && len(whole) <= 3 && whole[0] != '0' {
			return 0, errors.New("is not an integer, or has a point between its thousands; write it without one")
		}
		digits = whole
	}
	n, err := text.ParseUint(digits)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, ErrNotInteger
	}
	return t.fit(n, negative, err != nil)
}

// ErrNotHex says that text is not written as a hexadecimal integer.
var ErrNotHex = errors.New("is not hexadecimal, as -base 16 says; write the digits 0 to 9 and A to F")

// ParseHex is Parse for hexadecimal digits, alone or behind 0x or U+.
func (t Integer) ParseHex(s string) (uint64, error) {
	digits, negative := cutSign(strings.TrimSpace(s))
	if len(digits) > 2 && (strings.EqualFold(digits[:2], "0x") || strings.EqualFold(digits[:2], "U+")) {
		digits = digits[2:]
	}
	n, err := strconv.ParseUint(digits, 16, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, ErrNotHex
	}
	return t.fit(n, negative, err != nil)
}

func (t Integer) isAddress(s string) bool { return t.Bits == 32 && strings.Count(s, ".") == 3 }

func cutSign(s string) (digits string, negative bool) {
	if digits, negative = strings.CutPrefix(s, "-"); negative {
		return digits, true
	}
	return strings.TrimPrefix(s, "+"), false
}

// fit returns the bits of a number, given its size and sign. A huge one is beyond 64 bits.
func (t Integer) fit(n uint64, negative, huge bool) (uint64, error) {
	mask := uint64(1)<<t.Bits - 1
	most, mostNegative := mask, uint64(0)
	if t.Signed {
		most, mostNegative = mask/2, mask/2+1
	}
	if huge || negative && n > mostNegative || !negative && n > most {
		return 0, fmt.Errorf("is out of range; the type holds %s to %d, so mend it or use a wider or signed type", t.Format(mostNegative), most)
	}
	if negative {
		n = -n
	}
	return n & mask, nil
}

// Format writes in decimal the number that Parse returned.
func (t Integer) Format(word uint64) string {
	if t.Signed {
		return strconv.FormatInt(int64(word<<(64-t.Bits))>>(64-t.Bits), 10)
	}
	return strconv.FormatUint(word, 10)
}

// A dottedColumn is a column with IPv4 addresses, and the first of them.
type dottedColumn struct {
	sighting
	name string
	sure bool // one of them cannot be a number with dots between its thousands
}

// Integer reads a scalar in the base that it is written in, and watches for
// numbers that may be meant otherwise. The column is any name for where it is from.
func (f *File) Integer(t Integer, n Node, column string, line int) (uint64, error) {
	s := n.Text
	if f.Hex && n.IsKey && n.Kind != Number {
		return t.ParseHex(s)
	}
	if f.HexValues && !n.IsKey && n.Kind != Number {
		word, err := t.ParseHex(s)
		if errors.Is(err, ErrNotHex) {
			err = errors.New("is not hexadecimal, as -value-base 16 says; write the digits 0 to 9 and A to F")
		}
		return word, err
	}
	word, err := t.Parse(s)
	switch {
	case err != nil:
		if _, notHex := t.ParseHex(s); notHex == nil && n.IsKey && n.Kind != Number && strings.ContainsAny(s, "0123456789") {
			err = fmt.Errorf("%w; if all keys are hexadecimal, say -base 16", err)
		}
	case t.isAddress(s):
		i := slices.IndexFunc(f.seen.dotted, func(c dottedColumn) bool { return c.name == column })
		if i < 0 {
			i, f.seen.dotted = len(f.seen.dotted), append(f.seen.dotted, dottedColumn{sighting: sighting{s, line}, name: column})
		}
		if len(s)-strings.Index(s, ".") != len(".000.000.000") || s[0] == '0' {
			f.seen.dotted[i].sure = true
		}
	case f.Hex && word > 9 && s[0] == '0' && strings.Trim(s, "0123456789") == "":
		f.Doubt(Decimal, line, "%.40q is read as decimal, since -base 16 is only for keys; say -value-base 16 if it is hexadecimal", s)
	}
	return word, err
}
