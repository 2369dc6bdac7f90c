package user

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unsafe"
)

// A textMap is a set or a map with string keys.
type textMap interface {
	members[string]
	HasBytes([]byte) bool
}

var textMaps = []func(capacity int, seed uint64) textMap{
	func(capacity int, seed uint64) textMap { return NewTextsSeed[uint64](capacity, seed) },
	func(capacity int, seed uint64) textMap { return NewBorrowedSeed(capacity, seed) },
	func(capacity int, seed uint64) textMap { return NewTextSetSeed(capacity, seed) },
}

func textLengths() []int {
	lengths := []int{511, 512, 513, 1000, 4095, 4096}
	for n := 0; n <= 300; n++ {
		if !testing.Short() || n <= 66 || n%16 <= 1 {
			lengths = append(lengths, n)
		}
	}
	return lengths
}

// eachPlace visits maps with a constant hash, whose next key goes to each place.
func eachPlace(visit func(place string, m textMap)) {
	for _, seeded := range textMaps {
		for _, place := range places {
			m := colliding(seeded, place.capacity)
			for i := range place.others {
				insert(m, "other"+strconv.Itoa(i))
			}
			visit(place.name, m)
		}
	}
}

func TestEveryByteOfTextCounts(t *testing.T) {
	for _, n := range textLengths() {
		text := make([]byte, n) // all alike, so that a byte cannot stand in for another
		near := []string{string(text) + "\x00"}
		if n > 0 {
			near = append(near, string(text[1:]))
		}
		for i := range text {
			text[i] = 1 << (i % 8)
			near = append(near, string(text))
			text[i] = 0
		}
		eachPlace(func(place string, m textMap) {
			insert(m, string(text))
			wantPresent(t, place, m, true, string(text))
			wantPresent(t, place, m, false, near...)
		})
	}
}

// TestTextAtGuardPages crashes if a lookup reads beside a stored key or a query.
func TestTextAtGuardPages(t *testing.T) {
	page := guarded(t)
	for i := range page {
		page[i] = byte(i*i>>3 + i)
	}
	var edges [][]byte
	for _, n := range textLengths() {
		edges = append(edges, page[:n], page[len(page)-n:])
	}
	check := func(place string, m textMap, edge []byte, others int) {
		at := unsafe.String(unsafe.SliceData(edge), len(edge))
		for _, stored := range []string{at, strings.Clone(at)} {
			insert(m, stored)
			wantPresent(t, place, m, true, at, strings.Clone(at))
			if values, ok := m.(interface{ GetBytes([]byte) (uint64, bool) }); ok {
				if value, _ := values.GetBytes(edge); value != 1 {
					t.Fatalf("%T, %s: GetBytes gives %d for %d bytes", m, place, value, len(edge))
				}
			}
			if !m.HasBytes(edge) || !m.Delete(at) || m.HasBytes(edge) || m.Len() != others {
				t.Fatalf("%T, %s: a key of %d bytes is not found and deleted", m, place, len(edge))
			}
		}
	}
	eachPlace(func(place string, m textMap) {
		for _, edge := range edges {
			check(place, m, edge, m.Len())
		}
	})

	// Growth hashes the stored keys, and a batch in a large table prefetches them.
	for _, seeded := range textMaps {
		m, keys := seeded(0, 1), []string{}
		for _, edge := range edges {
			keys = append(keys, unsafe.String(unsafe.SliceData(edge), len(edge)))
			insert(m, keys[len(keys)-1])
		}
		for i := range 1 << 17 {
			insert(m, strconv.Itoa(i))
		}
		wantPresent(t, "large", m, true, keys...)
	}
}

// TestBatchAtGuardPages crashes if a batch reads beside its keys.
func TestBatchAtGuardPages(t *testing.T) {
	page, ints, flows := guarded(t), NewInts(100), NewFlows(100)
	ints.Put(0, 1)
	flows.Put(Flow{}, Large{})
	for n := 1; n <= 130; n++ {
		for _, end := range []int{0, 1} {
			wantPresent(t, "edge", ints, true, unsafe.Slice((*uint64)(unsafe.Pointer(&page[end*(len(page)-8*n)])), n)...)
			keys, found := unsafe.Slice((*Flow)(unsafe.Pointer(&page[end*(len(page)-14*n)])), n), make([]bool, n)
			if flows.GetBatch(make([]Large, n), found, keys); !found[0] || !found[n-1] {
				t.Fatalf("a batch of %d finds %v", n, found)
			}
		}
	}
}

func TestLookupsAllocateNothing(t *testing.T) {
	var m Texts[uint64]
	var borrowed Borrowed
	var byFlow Flows
	for i := range uint64(100) {
		m.Put(texts.Encode(i), i)
		borrowed.Put(texts.Encode(i), i)
		byFlow.Put(flows.Encode(i), Large{})
	}
	if allocs := testing.AllocsPerRun(5, func() {
		var local [400]byte
		var values [2]uint64
		var found [2]bool
		for _, n := range []int{0, 20, 400} {
			m.GetBytes(local[:n])
			borrowed.GetBytes(local[:n])
		}
		m.GetBatch(values[:], found[:], []string{"a", string(local[:9])})
		borrowed.GetBatch(values[:], found[:], []string{"a", string(local[:9])})
		byFlow.Put(flows.Encode(1), Large{1})
		byFlow.Delete(flows.Encode(1000))
		for key := range byFlow.Keys() {
			byFlow.Get(key)
		}
		for value := range m.Values() {
			values[0] += value
		}
		for _, value := range borrowed.All() {
			values[0] += value
		}
		for _, n := range []int{1, 20, 400} {
			m.DeleteBytes(local[:n])
			borrowed.DeleteBytes(local[:n])
		}
		borrowed.PutBytes(local[:0], 1)
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func filledAnys() *Anys {
	m := new(Anys)
	for i := range uint64(100) {
		m.Put(i, i)
	}
	return m
}

// TestInterfaceKeysGrow matters with the build tag purego, where hashing a free slot would panic.
func TestInterfaceKeysGrow(t *testing.T) {
	if m := filledAnys(); m.Len() != 100 || m.At(uint64(99)) != 99 {
		t.Errorf("got %v", m)
	}
}

func TestInterfaceLookupsAllocateNothing(t *testing.T) {
	m, n := filledAnys(), uint64(1000)
	if allocs := testing.AllocsPerRun(5, func() {
		var local [9]byte
		n++
		m.Get(n)
		m.Has(string(local[:]))
		m.Delete([2]uint64{n, n})
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

// TestBytesAreNotKept changes the bytes of each key once it has been added.
func TestBytesAreNotKept(t *testing.T) {
	var owned Texts[uint64]
	var borrowed Borrowed
	var set TextSet
	for _, n := range textLengths() {
		key := []byte(strings.Repeat("k", n))
		owned.PutBytes(key, 1)
		borrowed.UpsertBytes(key)
		set.AddBytes(key)
		clear(key)
	}
	for _, n := range textLengths() {
		for _, m := range []members[string]{&owned, &borrowed, &set} {
			wantPresent(t, "changed bytes", m, true, strings.Repeat("k", n))
		}
	}
}

// TestPutLetsGoOfTheOldKey looks at the address of the text that a map holds.
func TestPutLetsGoOfTheOldKey(t *testing.T) {
	old, fresh := strings.Clone("some key"), strings.Clone("some key")
	var borrowed Borrowed
	var anys Anys
	var labels Labels
	for _, key := range []string{old, fresh} {
		borrowed.Put(key, 1)
		anys.Put(key, 1)
		labels.Add(Label{key, 0})
	}
	labels.Add(Label{old, math.Copysign(0, -1)}) // of two zeros, the first stays
	label := slices.Collect(labels.All())[0]
	for i, held := range []string{slices.Collect(borrowed.Keys())[0], slices.Collect(anys.Keys())[0].(string), label.Text} {
		if unsafe.StringData(held) != unsafe.StringData(fresh) || math.Signbit(label.Weight) {
			t.Errorf("map %d holds the wrong one of two equal keys", i)
		}
	}
}
