//go:build !owned

package body

import (
	"maps"
	"slices"
	"testing"

	"github.com/hashgen-go/hashgen/internal/testinput"
	"github.com/hashgen-go/hashgen/templates/internal/tabletest"
)

var keyCodec = tabletest.Numbers

func TestOwnedKeys(t *testing.T) { testinput.RunWithTags(t, "owned") }

func TestNilMap(t *testing.T) {
	var m *Name[int]
	m.Clear()
	m.Rehash()
	m.Grow(0)
	values, found, has := []int{7}, []bool{true}, []bool{true}
	m.GetBatch(values, found, []KeyType{0})
	m.HasBatch(has, []KeyType{0})
	if value, ok := m.Get(0); value != 0 || ok || m.Has(0) || m.Delete(0) || m.Len() != 0 || values[0] != 0 || found[0] || has[0] {
		t.Error("a nil map has a key")
	}
	if slices.Collect(m.Keys()) != nil || slices.Collect(m.Values()) != nil || m.Stats() != (NameStats{}) || !m.Clone().Add(1) {
		t.Error("a nil map is not empty")
	}
	for _, add := range []func(){func() { m.Put(1, 1) }, func() { m.Upsert(1) }, func() { m.Add(1) }, func() { m.Grow(1) }} {
		tabletest.WantPanic(t, "Name: cannot add to a nil table", add)
	}
}

func TestSeeds(t *testing.T) {
	seeded := func(seed uint64) *Name[int] { return filled(NewNameSeed[int](0, seed), 100) }
	rehashed, twice, grown, cloned := seeded(1), seeded(1), seeded(2), seeded(1).Clone()
	rehashed.Rehash()
	twice.Rehash()
	twice.Rehash()
	grown.Grow(1000)
	cloned.Rehash()
	all := []*Name[int]{
		seeded(0), seeded(1), seeded(2), seeded(1 << 63), rehashed, twice, grown, cloned,
		filled(new(Name[int]), 9), filled(new(Name[int]), 9), NewName[int](100),
	}
	numbers := map[uint64]bool{}
	for _, m := range all {
		h := m.state.table.nameHash
		for _, n := range []uint64{h.a, h.b, h.c, h.reducer.coefficient} {
			numbers[n] = true
		}
	}
	if len(numbers) != 4*len(all) {
		t.Errorf("%d tables have only %d different coefficients", len(all), len(numbers))
	}

	history := func() []KeyType {
		m := seeded(5)
		m.Rehash()
		return slices.Concat(slices.Collect(m.Keys()), slices.Collect(filled(m.Clone(), 1000).Keys()))
	}
	if a, b := history(), history(); !slices.Equal(a, b) {
		t.Error("one seed gave two orders")
	}
}

func TestAtRefAndFromMap(t *testing.T) {
	m := NameFromMap(map[KeyType]int{1: 10, 2: 20})
	*m.Ref(2)++
	*m.Ref(3)++
	if got := maps.Collect(m.All()); !maps.Equal(got, map[KeyType]int{1: 10, 2: 21, 3: 1}) {
		t.Errorf("got %v", got)
	}
	if m.At(2) != 21 || m.At(4) != 0 || m.Len() != 3 || (*Name[int])(nil).At(1) != 0 {
		t.Error("At gives a wrong value, or adds a key")
	}
	if empty := NameFromMap[int](nil); empty.Len() != 0 || !empty.Add(1) {
		t.Error("the copy of a nil map is not an empty one")
	}
}

// TestCopiesShareTheContent copies maps in a way that go vet does not report.
func TestCopiesShareTheContent(t *testing.T) {
	for _, n := range []int{1, 8, 100} {
		original := make([]Name[int], 1)
		filled(&original[0], n)
		copied := slices.Clone(original)
		filled(&copied[0], 5000)
		if got := len(slices.Collect(original[0].Keys())); got != 5000 || original[0].Len() != 5000 || !original[0].Has(4999) {
			t.Errorf("a copy of %d keys grew to 5000, and the original has %d", n, got)
		}
	}
}

func TestCloneHashesNothing(t *testing.T) {
	calls := plainKind.CountHashes(t)
	for _, n := range []int{1, 9, 435, 870, 3000} {
		m := filled(new(Name[boxed]), n)
		*calls = 0
		c := m.Clone()
		if *calls != 0 {
			t.Errorf("a clone of %d keys took %d hashes", n, *calls)
		}
		m.Put(0, boxed{1})
		m.Delete(KeyType(n / 2))
		if c.At(0) != (boxed{}) || !c.Has(KeyType(n/2)) || filled(c, 2*n).check() != nil || m.check() != nil || m.Len() != n-1 {
			t.Errorf("a clone of %d keys is tied to its original: %v", n, c.check())
		}
	}
}

func TestStats(t *testing.T) {
	plainKind.UseHash(t, tabletest.Hashes["zero"])
	for _, want := range []NameStats{
		{},
		{Len: 8, Slots: 8, MaxProbe: 1, MeanProbe: 1},
		{Len: 16, Slots: 16, MaxProbe: 1, MeanProbe: 1},
		{Len: 20, Slots: 32, MaxProbe: 5, MeanProbe: (16 + 2 + 3 + 4 + 5) / 20.0, Rebuilds: 1},
	} {
		got := filled(new(Name[int]), want.Len).Stats()
		if want.Bytes = max(got.Bytes, 16*want.Slots); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	m := filled(new(Name[int]), 20)
	if m.Rehash(); m.Stats().Rebuilds != 2 {
		t.Errorf("after Rehash: %+v", m.Stats())
	}
}

// TestEveryTag fills a bucket with each tag and its neighbour, which a match may confuse.
func TestEveryTag(t *testing.T) {
	for tag := range uint64(256) {
		plainKind.UseHash(t, func(_, word uint64) uint64 { return tag ^ word%2 })
		m := filled(NewNameSeed[int](16, 1), 20)
		for key := range KeyType(20) {
			if !m.Has(key) || m.Has(key+20) || !m.Delete(key) || m.Has(key) || m.check() != nil {
				t.Fatalf("tag %d, key %d: %v", tag, key, m.check())
			}
		}
	}
}

func checkText[S any](*nameTable[S]) error { return nil }
