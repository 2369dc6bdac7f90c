package buildtag

import (
	"fmt"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func TestAny(t *testing.T) {
	var linux, notPlan9 []string
	for _, p := range platforms {
		if p.OS == "linux" {
			linux = append(linux, p.OS+" && "+p.Arch)
		}
		if p.OS != "plan9" && p.OS != "js" {
			notPlan9 = append(notPlan9, p.OS+" && "+p.Arch)
		}
	}
	for _, c := range [][2]string{
		{"linux; !linux", "<nil>"},
		{"extra; !extra", "<nil>"},
		{"unix; windows; plan9; js && wasm; wasip1", "<nil>"},
		{"linux; darwin; linux", "linux || darwin"},
		{"linux; linux && cgo; windows && cgo", "linux || (windows && cgo)"},
		{"go1.21 && linux; !go1.21", "linux"},
		{strings.Join(linux, ";") + "; windows", "linux || windows"},
		{strings.Join(notPlan9, ";"), "!js && !plan9"},
	} {
		var terms []Expr
		for text := range strings.SplitSeq(c[0], ";") {
			term, err := Parse(text)
			if err != nil {
				t.Fatal(err)
			}
			terms = append(terms, term)
		}
		if got := fmt.Sprint(Any(terms...)); got != c[1] {
			t.Errorf("%.60s: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestSatisfy(t *testing.T) {
	for text, want := range map[string]Build{
		"gc && go1.24 && !purego": {Platform: Platform{"linux", "amd64"}},
		"!unix && a && (!a || b)": {Platform: Platform{"windows", "amd64"}, Tags: "a,b"},
		"darwin && !amd64 && cgo": {Platform: Platform{"darwin", "arm64"}, Cgo: true},
		"js && !wasm":             {},
	} {
		x, _ := Parse(text)
		if got, _ := Satisfy(x); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestOfFile(t *testing.T) {
	for _, c := range [][3]string{
		{"linux.go", "package p", "<nil>"},
		{"a_linux_arm64_test.go", "package p", "linux && arm64"},
		{"a_arm64_linux.go", "package p", "linux"},
		{"a_unix.go", "package p\n//go:build late", "<nil>"},
		{"a_linux.pb.go", "//go:build extra\npackage p", "linux && extra"},
		{"a_linux.go", "//go:build arm && linux\npackage p", "arm && linux"},
		{"a.go", "// +build a,b\n// +build c\n\npackage p", "a && b && c"},
		{"a.go", "package p\nimport \"C\"", "cgo"},
	} {
		f, err := parser.ParseFile(token.NewFileSet(), c[0], c[1], parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(OfFile(c[0], f)); got != c[2] {
			t.Errorf("%s, %q: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}
