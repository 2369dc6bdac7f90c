package pipeline

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/hashgen-go/hashgen/internal/target"
)

// buildLine matches a build constraint and the blank line after it.
var buildLine = regexp.MustCompile(`(?m)^//(go:build| ?\+build) .*\n\n?`)

// keepPreamble returns a file's new content below the comments, such as a
// licence, that stand above its old content.
//
// A build constraint among those is replaced by the new one. It is usually
// hashgen's own, which gofmt moves above a block comment.
func keepPreamble(old, content []byte) []byte {
	preamble := target.Preamble(old)
	at := buildLine.FindIndex(preamble)
	if at == nil {
		return slices.Concat(preamble, content)
	}
	line := buildLine.Find(content)
	return slices.Concat(preamble[:at[0]], line, buildLine.ReplaceAll(preamble[at[1]:], nil), bytes.Replace(content, line, nil, 1))
}
