package body

import (
	"fmt"
	"reflect"
	"testing"
)

// TestNameKeys looks up every key. Values are also compared as text, so that a
// NaN or a function equals itself.
func TestNameKeys(t *testing.T) {
	n := 0
	for key, want := range NameAll() {
		got, ok := Name(key)
		gotList, wantList := []ValueType{got}, []ValueType{want} // as go vet lets no function be printed alone
		if !ok || !reflect.DeepEqual(got, want) && fmt.Sprintf("%#v", gotList) != fmt.Sprintf("%#v", wantList) {
			t.Fatalf("%v gives %v, %v; want %v", key, gotList, ok, wantList)
		}
		n++
	}
	if n != NameLen {
		t.Errorf("ranged over %d keys, want %d", n, NameLen)
	}
}
