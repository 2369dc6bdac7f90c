//go:build !owned

package body

import (
	"math"
	"runtime"
	"testing"

	"github.com/hashgen-go/hashgen/templates/internal/tabletest"
)

func checkRefill[V any](t *testing.T) {
	for _, n := range []int{1, 8, 9, 16, 17, 867, 870, 1000, 14_000} {
		for _, fresh := range []func() *Name[V]{func() *Name[V] { return new(Name[V]) }, func() *Name[V] { return NewNameSeed[V](0, 1) }} {
			// Each run has its own table. So one allocation by a table counts in
			// every run, and a stray one by the runtime is rounded away.
			tables := make([]*Name[V], 5)
			for i := range tables {
				tables[i] = fresh()
				filled(tables[i], n)
			}
			var m *Name[V]
			if allocs := testing.AllocsPerRun(len(tables)-1, func() {
				m, tables = tables[0], tables[1:]
				m.Clear()
				filled(m, n)
			}); allocs != 0 {
				t.Errorf("%T: clearing and refilling %d keys makes %v allocations", m, n, allocs)
			}
			if err := m.check(); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestRefillAllocatesNothing(t *testing.T) {
	checkRefill[uint64](t)
	checkRefill[wide](t)
	checkRefill[boxed](t)
}

func TestEmptyMapAllocatesNothing(t *testing.T) {
	m := NewName[string](0)
	if allocs := testing.AllocsPerRun(10, func() {
		m.Get(1)
		m.Delete(1)
		m.Grow(0)
		m.Clear()
		m.Rehash()
		for range m.All() {
			t.Error("an empty map has a key")
		}
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
	if m.state != nil {
		t.Errorf("an empty map has %+v", m.state)
	}
}

// TestReadingAllocatesNothing has random hashes, as a range does allocate for
// a run with very long chains.
func TestReadingAllocatesNothing(t *testing.T) {
	plainKind.UseHash(t, tabletest.Mix)
	for _, n := range []int{5, 16, 1000, 14_000} {
		m := filled(NewNameSeed[uint64](0, 1), n)
		if allocs := testing.AllocsPerRun(3, func() {
			var keys, values [100]uint64
			var found [100]bool
			m.GetBatch(values[:], found[:], keys[:])
			m.HasBatch(found[:], keys[:])
			for key, value := range m.AllPairs() {
				m.Put(key, value+1)
			}
			for key := range m.AllKeys() {
				m.Has(key)
			}
			for value := range m.Values() {
				values[0] += value
			}
		}); allocs != 0 {
			t.Errorf("%d keys: %v allocations", n, allocs)
		}
	}
}

// liveBytes returns the memory that the result of build keeps alive.
func liveBytes(build func() any) float64 {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	kept := build()
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(kept)
	return float64(after.HeapAlloc) - float64(before.HeapAlloc)
}

// checkMemory compares with the built-in map, at sizes spread over a doubling.
func checkMemory[V any](t *testing.T, from int, most float64) {
	const points = 16
	var ours, theirs float64
	for i := range points {
		n, claimed := int(float64(from)*math.Exp2(float64(i)/points)), 0.0
		live := liveBytes(func() any {
			m := filled(NewNameSeed[V](0, 1), n)
			claimed = float64(m.Stats().Bytes)
			return m
		})
		if claimed > 1.05*live || claimed < 0.8*live {
			t.Errorf("%T: %d keys take %.0f bytes, and Stats says %.0f", *new(V), n, live, claimed)
		}
		ours += live / float64(n)
		theirs += liveBytes(func() any {
			m := map[KeyType]V{}
			for key := range KeyType(n) {
				m[key] = *new(V)
			}
			return m
		}) / float64(n)
	}
	t.Logf("%T: %.1f bytes a key, against %.1f", *new(V), ours/points, theirs/points)
	if ours > most*theirs {
		t.Errorf("%T: %.2f times the memory of the built-in map", *new(V), ours/theirs)
	}
}

func TestMemory(t *testing.T) {
	checkMemory[uint64](t, 30_000, 1.05)
	checkMemory[wide](t, 4000, 1.1)
	checkMemory[[1024]byte](t, 2000, 1.1)
}

func TestRehashGivesMemoryBack(t *testing.T) {
	for _, capacity := range []int{0, 3000} {
		for _, left := range []int{0, 5, 100} {
			m := filled(NewNameSeed[boxed](capacity, 1), 20_000)
			m.Clear()
			filled(m, left).Rehash()
			got, want := m.Stats(), filled(NewNameSeed[boxed](capacity, 1), left).Stats()
			if got.Slots != want.Slots || got.Bytes > 2*want.Bytes || m.Clone().Stats().Slots != want.Slots {
				t.Errorf("with a capacity of %d, got %+v, want %+v", capacity, got, want)
			}
		}
	}
}
