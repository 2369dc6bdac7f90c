package golden_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hashgen-go/hashgen/internal/pipeline"
	"github.com/hashgen-go/hashgen/internal/plan"
)

func anyFile(string) bool { return true }

// spoilable lets a test give the maps in m a bad hash function, which no choice of
// coefficients can: if a is 1, only the bits of b are kept.
func spoilable(m module, outputs []pipeline.Output) {
	last := regexp.MustCompile(`return bits_*\.ReverseBytes64\(sum\)`)
	for _, o := range outputs {
		name := o.Spec.Stem() + plan.GoFile
		if !last.Match(o.Files[name]) {
			m.t.Fatalf("%s does not end its hash with %v", name, last)
		}
		m.write(name, last.ReplaceAllString(string(o.Files[name]), "if h.a == 1 {\n$0 & h.b\n}\n$0"))
	}
}

// TestMaps runs the shared suite and testdata/maps on real output of -table map.
func TestMaps(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.notInPurego = "^TestAnys_|^TestInterfaceLookups" // there maphash allocates, and cannot hash nil
	m.harness("maps")
	m.harness("maps/common")
	m.copy(".", "testdata/harness/pages_test.go", anyFile)
	m.copy("tabletest", "../templates/internal/tabletest/*.go", anyFile)
	spoilable(m, m.generate(
		"-name Ints -table map -value uint64",
		"-name Texts -table map -key string -generic",
		"-name Borrowed -table map -key string -value uint64 -borrow",
		"-name TextSet -table map -key string -asm avx2",
		"-name Flows -table map -key Flow -value Large -asm none",
		"-name Huge -table map -key [600]uint64 -value uint64",
		"-name Anys -table map -key any -value uint64",
		"-name Labels -table map -key Label",
	))
	m.test()
	m.testElsewhere()
}

// mapKeyTypes are for maps, beside keyTypes. They are declared in testdata/maps/keys.
var mapKeyTypes = []string{
	"int8", "int16", "int32", "int", "uintptr", "[1]uint64", "[1]byte", "[15]byte", "[3]bool", "[2][3]int16", "[8]uint64", "[2][2]Gappy",
	"Wrapped", "Aligned", "Ends", "Nine",
}

// TestMapsOfEveryKey runs the generated tests of a map for each kind of key,
// and has it tell apart keys that differ in one byte.
func TestMapsOfEveryKey(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.harness("maps/keys")
	m.harness("maps/common")
	m.copy(".", "testdata/keys/types.go", anyFile)
	m.copy("other/v2", "testdata/keys/other/*.go", anyFile)
	m.copy("other/v2/internal/id", "testdata/keys/other/id/*.go", anyFile)
	keys := []string{"Packed", "Gappy", "Ports", "Holes", "string -borrow"}
	for i, key := range slices.Concat(keyTypes, mapKeyTypes) {
		flag, _, _ := strings.Cut(key, " ")
		if takes := !slices.Contains([]string{"[]byte", "Raw", "WithBytes", "Blanks"}, flag); takes && inShare(i+i/4) {
			keys = append(keys, flag)
		}
	}
	var lines, checks []string
	for i, key := range keys {
		lines = append(lines, fmt.Sprintf("-name M%d -table map -key %s%s", i, key, []string{"", " -value int8", " -generic"}[i%3]))
		checks = append(checks, fmt.Sprintf("checkKey(t, NewM%dSeed%s)", i, []string{"", "", "[int8]"}[i%3]))
	}
	spoilable(m, m.generate(append(lines, "-name V -table map -key int8 -generic")...))
	m.write("all_test.go", fmt.Sprintf("package user\n\nimport \"testing\"\n\nfunc TestKeys(t *testing.T) {\n\t%s\n}\n", strings.Join(checks, "\n\t")))
	m.test()
	m.testElsewhere()
}

// TestMapsAmongUsersNames gives types, imports and maps the names of the
// body's own variables, fields, imports and type parameters.
func TestMapsAmongUsersNames(t *testing.T) {
	t.Parallel()
	types := newModule(t)
	types.write("user.go", `package user

type (
	key     struct{ entry entry; state state; V V }
	entry   [2]table
	state   int16
	table   uint8
	list    struct{ m, t [200]byte }
	runtime string
	V       int32
	Item    [40]int32
	S       struct{ key, hash uint16 }
	found   struct{ writing, len uint32 }
	next    struct{ slots *next }
)
`)
	types.generate(
		"-name a -table map -key key -value list",
		"-name Text -table map -key runtime -value map[state]table",
		"-name ofBoth -table map -key struct{v V; s [2]S} -generic",
		"-name lent -table map -key runtime -value Item -borrow",
		"-name group -table map -key found -value map[entry]next",
	)
	types.test()

	imports := newModule(t)
	for _, name := range []string{"key", "entry", "state", "table", "list", "runtime", "V", "S"} {
		imports.write("p/"+name+"/p.go", fmt.Sprintf("package %s\n\ntype ID struct{ A, B uint16 }\n\ntype Text string\n", name))
	}
	imports.generate(
		"-name A -table map -key user/p/key.ID -value map[user/p/entry.ID]user/p/list.Text",
		"-name B -table map -key user/p/state.Text -value [20]map[user/p/runtime.ID]user/p/table.Text",
		"-name C -table map -key struct{A user/p/V.ID; B user/p/S.ID} -generic",
	)
	imports.test()
}
