package target

import (
	"bytes"
	"regexp"

	"github.com/hashgen-go/hashgen/internal/plan"
)

// header matches the start of a generated Go or assembly file: any comments,
// the notice, and the -name of the command.
var header = regexp.MustCompile(`\A\x{feff}?((?:\s|//.*\n|/\*(?:[^*]|\*+[^*/])*\*+/)*?)` + regexp.QuoteMeta(plan.Notice) + `[\r\n]+// hashgen -name (\S+)`)

func headerParts(src []byte) (preamble, owner []byte) {
	if !bytes.Contains(src, []byte(plan.Notice)) {
		return nil, nil
	}
	parts := header.FindSubmatch(src)
	if parts == nil {
		return nil, nil
	}
	return parts[1], parts[2]
}

// Owner returns the -name in a generated file's header, or "" if hashgen did
// not write the file.
func Owner(src []byte) string {
	_, owner := headerParts(src)
	return string(owner)
}

// Preamble returns the comments that someone put above a generated file's header.
func Preamble(src []byte) []byte {
	preamble, _ := headerParts(src)
	return preamble
}
