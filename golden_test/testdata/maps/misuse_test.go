//go:build !race

package user

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"user/tabletest"
)

// TestUseDuringWritePanics sets the flag of a writer that is under way.
func TestUseDuringWritePanics(t *testing.T) {
	for _, seeded := range textMaps {
		for _, n := range []uint64{3, 100} {
			for _, use := range []func(textMap){
				func(m textMap) { m.Has("four") },
				func(m textMap) { wantPresent(t, "racing", m, false, "four") },
				func(m textMap) { insert(m, "four") },
				func(m textMap) { m.Delete(dots) },
				func(m textMap) { m.(interface{ Clear() }).Clear() },
				func(m textMap) { m.(interface{ Grow(int) }).Grow(1000) },
			} {
				m := seeded(0, 1)
				for i := range n {
					insert(m, texts.Encode(i))
				}
				*inside[bool](m, "state", "writing") = true
				tabletest.WantPanic(t, ": concurrent", func() { use(m) })
			}
		}
	}
}

// TestEndlessChainPanics makes the loop that a race could.
func TestEndlessChainPanics(t *testing.T) {
	a := colliding(NewIntsSeed, 100)
	for key := range uint64(20) {
		a.Put(key, 0)
	}
	first := a.state.table.only.buckets.chain
	a.state.table.nodes.at(first).next = first
	for _, use := range []func(){
		func() { a.Has(99) }, func() { a.GetBatch([]uint64{0, 0}, []bool{false, false}, []uint64{99, 98}) },
		func() { a.Stats() }, func() { _ = slices.Collect(a.Keys()) }, func() { a.Put(99, 0) },
	} {
		tabletest.WantPanic(t, "Ints: concurrent", use)
	}
}

// operate makes the ith operation of a writer or a reader, and returns its panic.
func operate(m tabletest.Table, writer bool, i, key uint64) (message any) {
	defer func() { message = recover() }()
	switch {
	case !writer && i%64 == 0:
		for range m.All() {
			if key -= 8; key < 1<<40 {
				break
			}
		}
	case !writer && i%8 == 0:
		m.HasBatch(make([]bool, 2), []uint64{key, key})
	case !writer:
		m.Get(key)
	case i%1499 == 1498:
		m.Clear()
	case i%1201 == 1200:
		m.Rehash()
	case i%4 == 0:
		m.Delete(key)
	default:
		m.Put(key, i)
	}
	return nil
}

// race has a writer and some others use a table until one panics, and then some
// more. It returns the first panic.
func race(m tabletest.Table, writers, readers int) string {
	var first atomic.Pointer[string]
	var all sync.WaitGroup
	for g := range writers + readers {
		all.Add(1)
		go func() {
			defer all.Done()
			for i, after := uint64(0), 0; i < 3_000_000 && after < 3000; i++ {
				// As texts, these are all of one length: half a string is not the map's to detect.
				key := 1<<40 + tabletest.Mix(uint64(g), i)%2000*8
				if message := operate(m, g < writers, i, key); message != nil && first.Load() == nil {
					text := fmt.Sprint(message)
					first.CompareAndSwap(nil, &text)
				}
				if first.Load() != nil {
					after++
				}
			}
		}()
	}
	all.Wait()
	if first.Load() == nil {
		return "no panic"
	}
	return *first.Load()
}

// TestRacesEnd would hang or crash if a race could make a map do so.
func TestRacesEnd(t *testing.T) {
	if runtime.GOARCH == "386" && testing.Short() {
		t.Skip("a race may end in a nil pointer's signal, at which qemu-i386 can mix up threads")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	const rounds = 12
	var others []string
	for _, subject := range subjects {
		kind := subject(nil)
		for round := range rounds {
			message := race(kind.Seeded(0, uint64(round)), 1+round%3, 1-round%3%2)
			if !strings.Contains(message, kind.Name+": concurrent") {
				others = append(others, message)
			}
			if len(others) > rounds*len(subjects)/5 {
				t.Fatalf("too many races ended in another way: %q", others)
			}
		}
	}
	t.Logf("%d of %d races ended in another way: %q", len(others), rounds*len(subjects), others)
	runtime.GC() // which checks the pointers in the heap
}
