package pipeline

import (
	"bytes"
	"fmt"
	"os"
	"strings"
)

// The command go generate lists the files of its packages before it runs any
// directive, and stops if one is gone when its turn comes. So under it, a
// needless Go file is retired: emptied, and excluded from every build. The go
// command does not list it again, and the next run removes it.
const (
	retired     = "retired"
	retiredNote = "// This file is no longer needed. Remove it, or let the next run of hashgen do so."
)

// orphan returns the change to a file that an output no longer has.
func orphan(o Output, path string, content []byte) Change {
	switch {
	case bytes.Contains(content, []byte("\n"+retiredNote)):
		return Change{path, retired, nil}
	case os.Getenv("GOFILE") == "" || !strings.HasSuffix(path, ".go"):
		return Change{path, "orphaned", nil}
	}
	stub := fmt.Sprintf("%s\n//go:build ignore\n\n%s\n\npackage %s\n", o.Spec.Header(), retiredNote, o.Spec.Package)
	return Change{path, "orphaned", keepPreamble(content, []byte(stub))}
}
