package user

import (
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func underRaceDetector() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// checkRace has goroutines share a table with no lock, and go on after every
// panic. Between their steps they allocate slices of the sizes that the table
// takes, which must stay as they are. A hang ends in the test's timeout.
func checkRace[T any, P table[T, uint64, uint64]](t *testing.T) {
	if underRaceDetector() {
		t.Skip("the race is on purpose")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	rounds := 30
	if testing.Short() {
		rounds = 3
	}
	const sentinel = 0x5e5e5e5e5e5e5e5e
	named, others := 0, 0
	for round := range rounds {
		m := P(new(T))
		var first atomic.Pointer[string]
		var sentinels [3][][]uint64
		var group sync.WaitGroup
		for worker := range uint64(len(sentinels)) {
			group.Add(1)
			go func() {
				defer group.Done()
				for i := range uint64(20_000) {
					if i%500 == 0 {
						sentinels[worker] = append(sentinels[worker], slices.Repeat([]uint64{sentinel}, 2<<(i/500%14)))
					}
					if message := panicOf(func() { racingStep(m, round, worker, i) }); message != "<nil>" {
						first.CompareAndSwap(nil, &message)
					}
				}
			}()
		}
		group.Wait()
		for _, words := range slices.Concat(sentinels[:]...) {
			if slices.ContainsFunc(words, func(word uint64) bool { return word != sentinel }) {
				t.Fatalf("round %d wrote into a slice of %d words", round, len(words))
			}
		}
		if message := first.Load(); message != nil && strings.Contains(*message, typeName[T]()) && strings.Contains(*message, "concurrent") {
			named++
		} else if message != nil {
			others++
			t.Log(*message)
		}
	}
	// On a busy machine the goroutines of some rounds never overlap, so there may be no panic.
	if others > 1+named/5 {
		t.Errorf("the first panic named the race in %d rounds, and did not in %d", named, others)
	}
}

func racingStep[T any, P table[T, uint64, uint64]](m P, round int, worker, i uint64) {
	key := worker<<32 | i
	switch {
	case round%3 == 0 || i%4 < 2:
		m.Put(key, key)
	case i%4 == 2:
		m.Delete(key - 2 + uint64(round%3-1)<<32) // its own key, or another's
	case i%4000 == 3:
		m.Rehash()
	case i%7000 == 7:
		m.Clear()
	case i%1000 == 11:
		for range m.All() {
		}
	default:
		m.GetBatch(make([]uint64, 2), make([]bool, 2), []uint64{key - 2, i})
	}
}
