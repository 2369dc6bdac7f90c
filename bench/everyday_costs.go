package main

import (
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/hashgen-go/hashgen/bench/subject"
)

// A filler makes an empty map, and returns the function that adds a key to it.
type filler[K comparable] func() (put func(K))

func builtinFiller[K comparable, V any]() func(K) {
	m := map[K]V{}
	return func(key K) { m[key] = *new(V) }
}

func ourFiller[K comparable, V, M any, P interface {
	*M
	Put(K, V)
}]() func(K) {
	m := P(new(M))
	return func(key K) { m.Put(key, *new(V)) }
}

func everydayCosts() {
	const ratio = "the built-in map's over ours"
	header("Entries", "bytes each, from 400 keys", "memory: "+ratio, "bytes each, from 50,000", "memory: "+ratio, "longest `Put` up to 2,000,000 keys, ms", "pause: "+ratio)
	costRow("uint64 to uint64", integerKeys, ourFiller[uint64, uint64, subject.IntMap], builtinFiller[uint64, uint64], true)
	costRow("word to uint64", wordKeys, ourFiller[string, uint64, subject.TextMap], builtinFiller[string, uint64], true)
	costRow("URL path to uint64", pathKeys, ourFiller[string, uint64, subject.TextMap], builtinFiller[string, uint64], true)
	costRow("14-byte struct to uint64", flowKeys, ourFiller[subject.Flow, uint64, subject.FlowMap], builtinFiller[subject.Flow, uint64], true)
	costRow("uint64 to 1 KiB", integerKeys, ourFiller[uint64, subject.Page, subject.PageMap], builtinFiller[uint64, subject.Page], false)
	soleHolders()
}

func costRow[K comparable](title string, kind keyKind[K], ours, theirs filler[K], pauses bool) {
	keys, cells := kind.distinct(100_000), []string{title}
	for _, from := range []int{400, 50_000} {
		bytes := bytesPerEntry(ours, keys, from)
		cells = append(cells, fmt.Sprintf("%.1f", bytes), speedup(bytesPerEntry(theirs, keys, from), bytes))
	}
	if !pauses {
		row(append(cells, "-", "-")...)
		return
	}
	keys = kind.distinct(min(2_000_000, *most))
	best := [2]time.Duration{time.Hour, time.Hour}
	for range min(*rounds, 5) {
		for i, fresh := range []filler[K]{ours, theirs} {
			runtime.GC()
			put, longest := fresh(), time.Duration(0)
			for _, key := range keys {
				start := time.Now()
				put(key)
				longest = max(longest, time.Since(start))
			}
			best[i] = min(best[i], longest)
		}
	}
	row(append(cells, fmt.Sprintf("%.2f", best[0].Seconds()*1000), speedup(best[1].Seconds(), best[0].Seconds()))...)
}

// bytesPerEntry returns the live memory of a map, averaged over the doubling
// that starts at a number of keys.
func bytesPerEntry[K comparable](fresh filler[K], keys []K, from int) (mean float64) {
	const sizes = 32 // spread evenly, by ratio
	puts := make([]func(K), max(1, 20_000/from))
	liveBytes() // a first collection leaves what pools and finalizers hold
	before, done := liveBytes(), 0
	for i := range puts {
		puts[i] = fresh()
	}
	for i := range sizes {
		for n := int(float64(from) * math.Exp2(float64(i)/sizes)); done < n; done++ {
			for _, put := range puts {
				put(keys[done])
			}
		}
		mean += (liveBytes() - before) / float64(len(puts)*done) / sizes
	}
	runtime.KeepAlive(puts)
	runtime.KeepAlive(keys)
	return mean
}
