package spec_test

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hashgen-go/hashgen/spec"
)

func TestLeftOut(t *testing.T) {
	const json = "MarshalJSON UnmarshalJSON"
	for _, c := range []struct {
		src, want string
		warns     bool
	}{
		{"func (Other) String() {}", "", false},
		{"func (*T) MarshalJSON() {}; func (t T) Format() {}", "Format MarshalJSON", false},
		{"func (*T[V]) UnmarshalJSON() {}", "UnmarshalJSON", false},
		{"func (*T) String() {}", "Format", false},
		{"func (*T) GoString() {}", "Format", false},
		{"type A = T; func (*A) Error() {}", "Format", false},
		{"func (*T) MarshalText() {}", "MarshalJSON", false},
		{"func (*T) UnmarshalText() {}", "UnmarshalJSON", false},

		{"type S struct{ Table T; Name string }", "", false},
		{"type S struct{ T; sync.Mutex; n int; Skip int `json:\"-\"` }", "", false},
		{"type S struct{ *T; Name string }", json, true},
		{"type S struct{ T[int]; other.Base }", json, true},
		{"type S struct{ T `json:\"-\"` }", json, true},
		{"type S struct{ T; base }; type base struct{ ID int }", json, true},
		{"type S struct{ mid; Name string }; type mid struct{ *T; *S }", json, true},
		{"func f() { var _ struct{ T; Name string } }", json, true},
		{"type S struct{ T }; func (S) MarshalText() {}", json, true},
		{"type S struct{ T; Name string }; func (S) MarshalJSON() {}", "UnmarshalJSON", true},
		{"type S struct{ T; N int }; func (S) MarshalJSON() {}; func (*S) UnmarshalJSON() {}; type O struct{ S; M int }", "", false},
		{"type S struct{ T }; func (S) String() {}", "Format", true},
		{"type S struct{ T }; type D S; func (D) Error() {}", "Format", true},
		{"type S struct{ T; error }", "Format", true},
		{"type S struct{ T }; func (S) String() {}; func (S) Format() {}", "", false},
	} {
		for table, file := range map[string]string{"map": "a.go", "bloom": "a_windows_test.go"} {
			dir := t.TempDir()
			var o spec.Options
			err := errors.Join(os.WriteFile(filepath.Join(dir, file), []byte("package p\n"+c.src), 0o666), o.Set("name", "T"), o.Set("dir", dir), o.Set("table", table))
			specs, resolveErr := spec.Resolve(o)
			if err := errors.Join(err, resolveErr); err != nil {
				t.Fatal(err)
			}
			got := strings.Join(slices.Sorted(maps.Keys(specs[0].LeftOut)), " ")
			if warnings := specs[0].Warnings; got != c.want || strings.Contains(strings.Join(warnings, ""), "give the field a name") != c.warns {
				t.Errorf("%s, %s: left out %q with warnings %q; want %q", table, c.src, got, warnings, c.want)
			}
		}
	}
}
