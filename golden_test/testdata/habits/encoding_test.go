package user

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"net/netip"
	"slices"
	"strings"
	"testing"
)

// encoded returns the JSON of v, or the error.
func encoded(v any) string {
	data, err := json.Marshal(v)
	if err != nil {
		return "error: " + err.Error()
	}
	return string(data)
}

func decode(t *testing.T, data string, v any) {
	t.Helper()
	if err := json.Unmarshal([]byte(data), v); err != nil {
		t.Fatalf("%s: %v", data, err)
	}
}

func same(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func checkEncoding[T any, P table[T, string, Node]](t *testing.T) {
	var ours struct{ Table T }
	var theirs struct{ Table map[string]Node }
	theirs.Table = map[string]Node{}
	m := P(&ours.Table)
	for _, data := range []string{`{}`, `{"Table":{}}`, `{"Table":{"b":{"Name":"<&>"},"a":{}}}`, `{"Table":{"":{"Name":"x"},"a":{"Name":"y"}}}`, `{"Table": { } }`} {
		decode(t, data, &ours)
		decode(t, data, &theirs)
		if !maps.Equal(maps.Collect(m.All()), theirs.Table) {
			t.Fatalf("after %s the table is %v, want %v", data, m, theirs.Table)
		}
		same(t, encoded(&ours), encoded(&theirs))
		same(t, encoded(map[int]T{1: ours.Table}), encoded(map[int]map[string]Node{1: theirs.Table})) // where it has no address
		for _, format := range []string{"%v", "%+v", "%s", "%q", "%8v"} {
			same(t, fmt.Sprintf(format, &ours), fmt.Sprintf(format, &theirs))
		}
		same(t, fmt.Sprintf("%#v", m), fmt.Sprintf("%#v", theirs.Table))
	}
	var raw [2]bytes.Buffer
	for i, v := range []any{m, theirs.Table} {
		encoder := json.NewEncoder(&raw[i])
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", " ")
		if err := encoder.Encode(v); err != nil {
			t.Fatal(err)
		}
	}
	same(t, raw[0].String(), raw[1].String())
	if err := json.Unmarshal([]byte(`[1]`), m); err == nil || m.Len() != 3 {
		t.Errorf("an array gives %v, and leaves %d keys", err, m.Len())
	}
	if decode(t, `{"Table":null}`, &ours); m.Len() != 0 {
		t.Error("null leaves keys")
	}
	same(t, encoded(P(nil)), "null")
}

func checkSetEncoding[T any, P set[T]](t *testing.T) {
	s := P(new(T))
	decode(t, `{}`, s)
	same(t, encoded(s), `[]`)
	decode(t, `[10, 9, -1, 9]`, s)
	same(t, encoded(s), `[-1,9,10]`)
	same(t, fmt.Sprint(s), fmt.Sprint(map[int]struct{}{-1: {}, 9: {}, 10: {}}))
	if err := json.Unmarshal([]byte(`[1, "two"]`), s); err == nil || s.Len() != 3 {
		t.Errorf("a bad item gives %v, and leaves %v", err, slices.Collect(s.All()))
	}
}

func TestOddEncodings(t *testing.T) {
	var small Bytes // which a []byte would turn into base64
	decode(t, `[200, 3]`, &small)
	same(t, encoded(&small), `[3,200]`)

	var things Things
	decode(t, `["b", 1, "a", null]`, &things)
	same(t, encoded(&things), `["a","b",1,null]`)
	if err := json.Unmarshal([]byte(`[2, [3]]`), &things); err == nil || things.Len() != 4 {
		t.Errorf("an array as a key gives %v, and leaves %d keys", err, things.Len())
	}

	var points Points // JSON has no such keys, but the first release wrote {}
	decode(t, `{}`, &points)
	if points.Put([2]int{1, 2}, 3); !strings.Contains(encoded(&points), "unsupported type: map[[2]int]int") {
		t.Error(encoded(&points))
	}

	var addrs Addrs
	if decode(t, `{"10.0.0.1": true}`, &addrs); !addrs.Has(netip.MustParseAddr("10.0.0.1")) {
		t.Error(&addrs)
	}

	var nested Generic[*Generic[[]int]]
	decode(t, `{"a": {"b": [1, 2]}}`, &nested)
	same(t, encoded(&nested), `{"a":{"b":[1,2]}}`)
	same(t, fmt.Sprint(&nested), `map[a:map[b:[1 2]]]`)

	var perfect Perfect
	decode(t, `{"b": 2, "a": 1}`, &perfect)
	same(t, fmt.Sprint(encoded(&perfect), &perfect, perfect.Has("b")), `{"a":1,"b":2}map[a:1 b:2] true`)
	decode(t, `{}`, &perfect)
	same(t, encoded(&perfect), `{}`)
}

func TestFilterEncodings(t *testing.T) {
	var held, loaded struct{ Seen Bloom }
	same(t, encoded(&held), `{"Seen":{}}`)
	decode(t, `{"Seen":{}}`, &held)

	f, _ := NewBloomSeed(100, 0.01, 1)
	f.Add("a")
	dump, _ := f.MarshalBinary()
	same(t, encoded(f), encoded(dump))
	decode(t, `{"Seen":`+encoded(f)+`}`, &loaded)
	same(t, encoded(&loaded.Seen), encoded(f))
	same(t, fmt.Sprintf("%+v", &loaded), fmt.Sprintf("&{Seen:Bloom(%d bits, k = 8)}", f.Bits()))
	if err := json.Unmarshal([]byte(encoded(dump[:60])), &loaded.Seen); err == nil || !loaded.Seen.Has("a") {
		t.Errorf("a cut dump gives %v", err)
	}
	if err := json.Unmarshal([]byte(encoded(dump)), new(Blocked)); err == nil {
		t.Error("another filter's dump loads")
	}
	if decode(t, `{}`, f); f.Has("a") || f.Bits() == 0 {
		t.Error("{} does not load as empty")
	}
}
