// Package spec turns flags and config files into plans: it applies the
// defaults, refuses what cannot work, and derives everything that the emitters
// in packages templates and asm print.
package spec

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/hashgen-go/hashgen/internal/mistake"
	"github.com/hashgen-go/hashgen/internal/text"
)

// Options are the settings of one type, as the user wrote them. The zero
// value has none set.
type Options struct {
	values map[string]setting
	file   string // the config file they came from, if any
	line   int
}

type setting struct {
	text   string
	number uint64 // of a number, or 1 for true
	line   int
}

// An option is a flag, and the config field of the same name.
type option struct {
	name     string
	boolean  bool
	min, max uint64 // the range of a number; both zero for text
	meaning  string // what a number counts
}

var options = []option{
	{name: "name"},
	{name: "table"},
	{name: "family"},
	{name: "key"},
	{name: "value"},
	{name: "generic", boolean: true},
	{name: "borrow", boolean: true},
	{name: "w", min: 1, max: 64, meaning: "key bits"},
	{name: "l", min: 1, max: 64, meaning: "output bits"},
	{name: "m", min: 2, max: math.MaxUint64, meaning: "an output range"},
	{name: "t", min: 2, max: 256, meaning: "an independence"},
	{name: "chunk", min: 1, max: 16, meaning: "bits per character"},
	{name: "prime", min: 2, max: 89, meaning: "a Mersenne exponent"},
	{name: "seed", max: math.MaxUint64, meaning: "a seed"},
	{name: "refresh", min: 1, max: 1_000_000_000, meaning: "updates per key"},
	{name: "keys"},
	{name: "from"},
	{name: "fold", boolean: true},
	{name: "format"},
	{name: "path"},
	{name: "duplicates"},
	{name: "base"},
	{name: "value-base"},
	{name: "bad-rows"},
	{name: "header", boolean: true},
	{name: "key-column"},
	{name: "value-column"},
	{name: "separator"},
	{name: "comment"},
	{name: "encoding"},
	{name: "accept"},
	{name: "build"},
	{name: "asm"},
	{name: "test", boolean: true},
	{name: "pkg"},
	{name: "dir"},
}

func findOption(name string) (option, bool) {
	i := slices.IndexFunc(options, func(o option) bool { return o.name == name })
	if i < 0 {
		return option{}, false
	}
	return options[i], true
}

// Flags returns the name of every option, and whether it is a switch that
// needs no value on a command line.
func Flags() map[string]bool {
	flags := map[string]bool{}
	for _, o := range options {
		flags[o.name] = o.boolean
	}
	return flags
}

// Set gives an option a value. The name has no leading dash.
func (o *Options) Set(name, value string) error { return o.set(name, value, 0) }

func (o *Options) set(name, value string, line int) error {
	fail := func(format string, args ...any) error {
		return mistake.At(o.file, line, format, args...)
	}
	opt, ok := findOption(name)
	if !ok {
		return fail("unknown field %q; the fields are %s", name, text.Or(slices.Sorted(maps.Keys(Flags()))))
	}
	if earlier, ok := o.values[name]; ok {
		return fail("-%s is given twice, as %s and %s; keep one", name, text.Quote(earlier.text), text.Quote(value))
	}
	s := setting{text: value, line: line}
	switch {
	case value == "":
		return fail("-%s is empty; give it a value or leave it out", name)
	case opt.boolean:
		on, err := strconv.ParseBool(value)
		if err != nil {
			return fail("-%s %s is not a truth value; use true or false", name, text.Quote(value))
		}
		if on {
			s.number = 1
		}
	case opt.max != 0:
		var err error
		if s.number, err = text.ParseUint(value); err != nil || s.number < opt.min || s.number > opt.max {
			return fail("-%s %s will not do; give %s from %d to %d", name, text.Quote(value), opt.meaning, opt.min, opt.max)
		}
	}
	// Copies of Options must not see each other's changes.
	values := map[string]setting{name: s}
	maps.Copy(values, o.values)
	o.values = values
	return nil
}

func (o Options) has(name string) bool {
	_, ok := o.values[name]
	return ok
}

func (o Options) text(name, fallback string) string {
	if s, ok := o.values[name]; ok {
		return s.text
	}
	return fallback
}

func (o Options) int(name string, fallback int) int {
	if s, ok := o.values[name]; ok {
		return int(s.number)
	}
	return fallback
}

// An Error is a mistake in a flag, a config file or a key file.
type Error = mistake.Error

// refuse returns an error about an option. The message starts with the option
// and its value, if it was given.
func (o Options) refuse(name, format string, args ...any) error {
	subject, line := "-"+name, o.line
	if s, ok := o.values[name]; ok {
		subject, line = subject+" "+text.Quote(s.text), s.line
	}
	return mistake.At(o.file, line, "%s %s", subject, fmt.Sprintf(format, args...))
}

// refuseAny refuses the first of the named options that is set.
func (o Options) refuseAny(names []string, reason string) error {
	if i := slices.IndexFunc(names, o.has); i >= 0 {
		return o.refuse(names[i], "%s", reason)
	}
	return nil
}
