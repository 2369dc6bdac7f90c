package user

import (
	"reflect"
	"testing"
)

// inside returns a field of a generated map, by the path to it, or nil if there is no table.
func inside[T any](m any, path ...string) *T {
	v := reflect.ValueOf(m)
	for _, name := range path {
		if v = reflect.Indirect(v); !v.IsValid() {
			return nil
		}
		v = v.FieldByName(name)
	}
	return (*T)(v.Addr().UnsafePointer())
}

// spoil makes a map keep only some bits of each hash. With none, every key has
// the same home and tag, and only the comparison tells keys apart.
func spoil(m any, bits uint64) {
	*inside[uint64](m, "state", "table", "a") = 1
	*inside[uint64](m, "state", "table", "b") = bits
}

// places are where a key can be: it gets there in a map of this capacity under
// a constant hash, if it comes after so many others.
var places = []struct {
	name             string
	capacity, others int
}{{"first table", 0, 0}, {"home half", 16, 0}, {"other half", 16, 8}, {"chain", 100, 16}}

// A members is a set or a map, without its values.
type members[K any] interface {
	Len() int
	Has(K) bool
	Delete(K) bool
}

// colliding returns an empty map whose hash is constant.
func colliding[M any](seeded func(int, uint64) M, capacity int) M {
	m := seeded(capacity, 1)
	spoil(m, 0)
	return m
}

func insert[K any](m members[K], k K) {
	switch m := m.(type) {
	case interface{ Add(K) bool }:
		m.Add(k)
	case interface{ Put(K, int8) }:
		m.Put(k, 1)
	default:
		m.(interface{ Put(K, uint64) }).Put(k, 1)
	}
}

// wantPresent fails unless the keys are all present, or all absent, by each kind of lookup.
func wantPresent[K any](t *testing.T, where string, m members[K], want bool, keys ...K) {
	found := make([]bool, len(keys))
	switch m := m.(type) {
	case interface{ HasBatch([]bool, []K) }:
		m.HasBatch(found, keys)
	case interface{ GetBatch([]int8, []bool, []K) }:
		m.GetBatch(make([]int8, len(keys)), found, keys)
	default:
		m.(interface{ GetBatch([]uint64, []bool, []K) }).GetBatch(make([]uint64, len(keys)), found, keys)
	}
	for i, k := range keys {
		if has := m.Has(k); has != want || found[i] != want {
			t.Helper()
			t.Fatalf("%T, %s: key %d, %#v, is present: %v, and in a batch: %v", m, where, i, k, has, found[i])
		}
	}
}
