package golden_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hashgen-go/hashgen/internal/pipeline"
)

const gallery = "../generated"

var directive = regexp.MustCompile(`(?m)^//go:generate go run \.\./cmd/hashgen (.*?)\r?$`)

func galleryLines(t *testing.T) []string {
	src, err := os.ReadFile(filepath.Join(gallery, "generate.go"))
	check(t, err)
	var lines []string
	for _, match := range directive.FindAllSubmatch(src, -1) {
		lines = append(lines, strings.Replace(string(match[1]), "-keys ", "-keys "+gallery+"/", 1))
	}
	return lines
}

// TestGolden holds the gallery to what its directives generate, byte for byte.
func TestGolden(t *testing.T) {
	generated := outputs(t, gallery, galleryLines(t))
	if *update {
		check(t, pipeline.Write(generated, nil))
	}
	changes, err := pipeline.Compare(generated)
	check(t, err)
	for _, c := range changes {
		t.Errorf("%s is %s; if that is intended, run go test ./golden_test -run Golden -update", c.Path, c.State)
	}
	wanted := map[string]bool{}
	for _, o := range generated {
		for name := range o.Files {
			wanted[name] = true
		}
	}
	present, err := filepath.Glob(filepath.Join(gallery, "*_hashgen*"))
	check(t, err)
	for _, path := range present {
		if !wanted[filepath.Base(path)] {
			t.Errorf("no directive generates %s", path)
		}
	}
}

// TestGalleryEverywhere builds the gallery in the ways that are hard on assembly.
func TestGalleryEverywhere(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	check(t, os.Remove(filepath.Join(m.dir, "user.go")))
	m.copy(".", gallery+"/*", func(name string) bool { return !strings.HasPrefix(name, "example") })
	m.must("vet", ".")
	m.must("GOOS=wasip1", "GOARCH=wasm", "build", ".")
	m.testElsewhere()
	if *cross {
		m.write("plugin/main.go", "package main\n\nimport _ \"user\"\n\nfunc main() {}\n")
		m.must("build", "-buildmode=plugin", "-o", "plugin.so", "./plugin")
		m.must("GOOS=windows", "vet", ".")
		m.must("GOOS=darwin", "GOARCH=arm64", "vet", ".")
	}
}
