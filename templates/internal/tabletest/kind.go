// Package tabletest is the suite that every kind of dynamic table must pass. It
// keeps to Go 1.23 and the standard library, so that package golden_test can
// copy it into a user's module and run it on generated code.
package tabletest

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"strings"
	"testing"
)

// A Kind is a type of table, as the suite sees it. Adapt makes one.
type Kind struct {
	Name   string // of the type, as panics give it
	Zero   func() Table
	New    func(capacity int) Table
	Seeded func(capacity int, seed uint64) Table

	// Stored returns what a value reads back as, which is 0 if values have no size.
	Stored func(value uint64) uint64

	// The rest is optional.
	SetHash  func(Hash)    // replaces the function of every table; nil restores it
	Refresh  func(on bool) // switches the periodic drawing of functions
	Lazy     int           // room for this many keys waits for the first of them
	OwnsText bool          // its memory includes the keys, which get longer in a churn
	Brief    bool          // the long tests take fewer steps
}

// A Table is a table whose keys and values stand for numbers.
type Table interface {
	Len() int
	Has(key uint64) bool
	Get(key uint64) (uint64, bool)
	Put(key, value uint64)
	Add(key uint64) bool
	Delete(key uint64) bool
	GetBatch(values []uint64, found []bool, keys []uint64)
	HasBatch(found []bool, keys []uint64)
	All() iter.Seq2[uint64, uint64]
	Keys() iter.Seq[uint64]
	Values() iter.Seq[uint64]
	Clear()
	Grow(n int)
	Rehash()
	Clone() Table
	Stats() Stats

	// Increment adds 1 to a value through Upsert, and returns what that found.
	Increment(key uint64) (old uint64, existed bool)

	// These call the hooks of a Subject, if it has them.
	Check() error
	MissCost() float64
	Spoil()
}

// Stats has the fields of every table's statistics.
type Stats = struct {
	Len, Slots, Bytes, MaxProbe, Rebuilds int
	MeanProbe                             float64
}

// A Hash stands for a family of functions.
type Hash = func(seed, word uint64) uint64

// Mix behaves like a random function of both arguments.
func Mix(seed, word uint64) uint64 {
	var pcg rand.PCG
	pcg.Seed(seed, word)
	pcg.Uint64()
	return pcg.Uint64()
}

// Hashes are the functions that every table must survive.
var Hashes = map[string]Hash{
	"random":          Mix,
	"zero":            func(_, _ uint64) uint64 { return 0 },
	"ones":            func(_, _ uint64) uint64 { return ^uint64(0) },
	"nearly constant": func(seed, word uint64) uint64 { return Mix(seed, word%3) },
	"few bits":        func(seed, word uint64) uint64 { return Mix(seed, word) | 0x1fffffff1fffffff },
}

// UseHash replaces the function, if the kind allows it, until the test ends.
func (k Kind) UseHash(t testing.TB, hash Hash) {
	if k.SetHash != nil {
		k.SetHash(hash)
		t.Cleanup(func() { k.SetHash(nil) })
	}
}

// CountHashes returns a counter of hash evaluations, which bound the work of a
// rebuild or a deletion.
func (k Kind) CountHashes(t testing.TB) *int {
	calls := new(int)
	k.UseHash(t, func(seed, word uint64) uint64 { *calls++; return Mix(seed, word) })
	return calls
}

func (k Kind) brief() bool { return k.Brief || testing.Short() }

// Filled puts the keys below n, each as its own value.
func Filled(m Table, n int) Table {
	for i := range uint64(n) {
		m.Put(i, i)
	}
	return m
}

// WantPanic fails unless f panics with a message that contains the given one.
func WantPanic(t testing.TB, message string, f func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if got := fmt.Sprint(recover()); !strings.Contains(got, message) {
			t.Errorf("got the panic %q, want one with %q", got, message)
		}
	}()
	f()
}
