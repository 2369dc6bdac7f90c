package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/hashgen-go/hashgen/bench/subject"
)

var mapSizes = []int{700, 45_000, 1_200_000}

var outcomes = []string{"hits", "misses"}

// A workload is the keys of a map, and lookups in an order too long for a
// branch predictor to learn.
type workload[K comparable] struct{ keys, hits, misses []K }

// newWorkload stores the first half of the keys, and misses with the second.
func newWorkload[K comparable](all []K) workload[K] {
	n, rng := len(all)/2, rand.New(rand.NewPCG(seed, 9))
	w := workload[K]{keys: all[:n]}
	for range max(n, 1<<16) {
		w.hits, w.misses = append(w.hits, all[rng.IntN(n)]), append(w.misses, all[n+rng.IntN(n)])
	}
	return w
}

func integerWorkload(n int) workload[uint64] { return newWorkload(randomKeys[uint64](2*n, 1)) }

// raceMaps times growing from empty, hits and misses. A map's speed depends on
// its function and on the pages it gets, so the rounds are spread over fresh ones.
func raceMaps[K comparable](w workload[K], contenders ...contender[K]) []times {
	const copies = 5
	var jobs [3][]times
	for range copies {
		for i, t := range raceCopies((*rounds+copies-1)/copies, w, contenders) {
			jobs[i] = append(jobs[i], t)
		}
	}
	return []times{medians(jobs[0]), medians(jobs[1]), medians(jobs[2])}
}

func raceCopies[K comparable](rounds int, w workload[K], contenders []contender[K]) []times {
	var grow, hit, miss []rival
	var want uint64
	for i, c := range contenders {
		m := c.fresh()
		m.put(w.keys)
		if i == 0 {
			want = m.get(w.hits)
		}
		if m.get(w.hits) != want || m.get(w.misses) != 0 {
			log.Fatalf("%s and %s hold different values", c.name, contenders[0].name)
		}
		grow = append(grow, rival{c.name, func() { c.fresh().put(w.keys) }})
		hit = append(hit, rival{c.name, func() { m.get(w.hits) }})
		miss = append(miss, rival{c.name, func() { m.get(w.misses) }})
	}
	return []times{raceFor(rounds, len(w.keys), grow...), raceFor(rounds, len(w.hits), hit...), raceFor(rounds, len(w.misses), miss...)}
}

// A grid is a race for each of some columns.
type grid struct {
	columns []string
	races   []times
}

func mapGrid[K comparable](sizes []int, load func(int) workload[K], contenders ...contender[K]) grid {
	var g grid
	for _, n := range sizes {
		g.races = append(g.races, raceMaps(load(n), contenders...)...)
		g.columns = append(g.columns, "grow to "+count(n), "hit", "miss")
	}
	return g
}

// print writes the built-in map's times and the others' speed against it.
func (g grid) print(names ...string) {
	header(slices.Concat([]string{"Against the built-in map"}, g.columns, []string{"mean"})...)
	cells := []string{"built-in map, ns"}
	for _, t := range g.races {
		cells = append(cells, nanos(t.of(builtin.name)))
	}
	row(append(cells, "")...)
	for _, name := range names {
		g.row(name, name, builtin.name)
	}
}

// row writes the speed of ours against theirs, and the geometric mean.
func (g grid) row(title, ours, theirs string) {
	cells := []string{title}
	for _, t := range g.races {
		cells = append(cells, speedup(t.of(theirs), t.of(ours)))
	}
	row(append(cells, "**"+speedup(g.mean(ours, theirs), 1)+"**")...)
}

func (g grid) mean(ours, theirs string) float64 {
	product := 1.0
	for _, t := range g.races {
		product *= t.ratio(theirs, ours)
	}
	return math.Pow(product, 1/float64(len(g.races)))
}

// feature makes a headline of the mean, with the range of its cells.
func (g grid) feature(title, against string) {
	const ours, theirs = "map", "builtin"
	var ratios []float64
	for _, t := range g.races {
		ratios = append(ratios, t.ratio(theirs, ours))
	}
	feature(title, against, g.mean(ours, theirs))
	headlines[len(headlines)-1].spread = fmt.Sprintf(" (%s to %s)", speedup(slices.Min(ratios), 1), speedup(slices.Max(ratios), 1))
}

func names[K comparable](contenders []contender[K]) []string {
	var all []string
	for _, c := range contenders {
		all = append(all, c.name)
	}
	return all
}

var ourMaps = []contender[uint64]{linearMap, shiftMap, chainedMap, cuckooMap, singleCuckooMap, twoChoiceMap}

func integerMaps() {
	peers := []contender[uint64]{swissMap, intMap, genericMap}
	g := mapGrid(mapSizes, integerWorkload, slices.Concat(ourMaps, peers, []contender[uint64]{builtin})...)
	g.print(names(ourMaps)...)
	for _, peer := range peers {
		header(slices.Concat([]string{"Against " + peer.name}, g.columns, []string{"mean"})...)
		for _, ours := range []string{linearMap.name, chainedMap.name} {
			g.row(ours, ours, peer.name)
		}
	}
}

func tinyMaps() {
	mapGrid([]int{4, 16}, integerWorkload, append(slices.Clone(ourMaps), builtin)...).print(names(ourMaps)...)
}

func stringMaps() {
	load := func(n int) workload[string] {
		w := newWorkload(randomStrings(2*n, 20, 28, 1))
		wordKeys.copies(w.hits)
		wordKeys.copies(w.misses)
		return w
	}
	g := mapGrid(mapSizes, load, linearText, builtinText)
	g.print(linearText.name)
}

func batchLookups() {
	header("`GetBatch` of `linear`", "ns per key", "loop over the built-in map", "loop over `Get`")
	for _, n := range []int{45_000, 2_500_000} {
		w, m, theirs := integerWorkload(n), new(subject.Linear), builtin.fresh()
		for i, key := range w.keys {
			m.Put(key, uint64(i))
		}
		theirs.put(w.keys)
		values, found := make([]uint64, 1024), make([]bool, 1024)
		for i, keys := range [][]uint64{w.hits, w.misses} {
			sums := make([]uint64, 1)
			rivals := []rival{
				{"ours", func() {
					sum := uint64(0)
					for part := range slices.Chunk(keys, len(values)) {
						m.GetBatch(values, found, part)
						for _, value := range values[:len(part)] {
							sum += value
						}
					}
					sums[0] = sum
				}},
				{"builtin", func() { sums[0] = theirs.get(keys) }},
				{"get", func() {
					sum := uint64(0)
					for _, key := range keys {
						value, _ := m.Get(key)
						sum += value
					}
					sums[0] = sum
				}},
			}
			mustAgree("GetBatch", sums, rivals)
			t := race(len(keys), rivals...)
			t.row(count(n)+" keys, "+outcomes[i], "builtin", "get")
		}
	}
}

func deletionAndIteration() {
	var g grid
	for _, n := range mapSizes {
		w := integerWorkload(n)
		var churn, iterate []rival
		for _, c := range append(slices.Clone(ourMaps), builtin) {
			m := c.fresh()
			m.put(w.keys)
			churn = append(churn, rival{c.name, func() { m.delete(w.keys[:n/2]); m.put(w.keys[:n/2]) }})
			iterate = append(iterate, rival{c.name, func() { m.sum() }})
		}
		g.races = append(g.races, race(n/2, churn...), race(n, iterate...))
		g.columns = append(g.columns, "delete and put, "+count(n), "iterate")
	}
	g.print(names(ourMaps)...)
}

func mapCosts() {
	keys := randomKeys[uint64](mapSizes[2], 1)
	header("Map", "bytes per entry", "memory: the built-in map's over ours", "bytes for one key", "longest `Put` up to "+count(len(keys))+" keys, ms", "pause: the built-in map's over ours")
	var base, basePause float64
	for _, c := range slices.Concat([]contender[uint64]{builtin}, ourMaps) {
		const sizes = 32 // spread evenly, by ratio, over four doublings
		perEntry := 0.0
		for i := range sizes {
			n := int(10_000 * math.Exp2(4*float64(i)/sizes))
			perEntry += heapBytes(c, keys[:n], 1) / float64(n) / sizes
		}
		pause := longestPut(c, keys).Seconds() * 1000
		if base == 0 {
			base, basePause = perEntry, pause
		}
		one := heapBytes(c, keys[:1], 1000)
		row(c.name, fmt.Sprintf("%.1f", perEntry), speedup(base, perEntry), fmt.Sprintf("%.0f", one), fmt.Sprintf("%.2f", pause), speedup(basePause, pause))
	}
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// heapBytes returns the live memory of a map of the given keys, as the mean of some copies.
func heapBytes(c contender[uint64], keys []uint64, copies int) float64 {
	maps := make([]func([]uint64), copies)
	before := liveBytes()
	for i := range maps {
		maps[i] = c.fresh().put
		maps[i](keys)
	}
	after := liveBytes()
	runtime.KeepAlive(maps)
	return (after - before) / float64(copies)
}

// longestPut returns the longest single insert, as the median of some runs.
func longestPut(c contender[uint64], keys []uint64) time.Duration {
	longest := make([]time.Duration, 3)
	for run := range longest {
		m := c.fresh()
		for i := range keys {
			start := time.Now()
			m.put(keys[i : i+1])
			longest[run] = max(longest[run], time.Since(start))
		}
	}
	slices.Sort(longest)
	return longest[1]
}
