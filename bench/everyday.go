package main

import (
	"fmt"
	"log"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/hashgen-go/hashgen/bench/subject"
)

// jobs are the loops that are timed on one kind of map. Package spell writes them.
type jobs[K comparable] struct {
	build  func(keys []K) uint64 // makes a map, fills it and reads the first tinyKeys
	filled func(keys []K) mapJobs[K]
}

type mapJobs[K comparable] struct {
	get, indexed, wait, count, churn func(keys []K) uint64
	sum, sumKeys                     func() uint64 // sumKeys is only for strings
	loop, batch                      func(values []uint64, found []bool, keys []K)
}

const tinyKeys = 16

// escaped keeps the maps that build makes on the heap.
var escaped any

func dropEscaped() {
	runtime.KeepAlive(escaped)
	escaped = nil
}

// The sizes fall at the start, the middle and the very end of a doubling of ours.
var everydaySizes = []int{250, 430, 700, 16_000, 27_000, 45_000, 700_000, 880_000, 1_000_000}

var works = []string{"hit", "miss", "waiting hit", "grow", "count", "delete and put", "range over values"}

// A sheet has a race for each work, and for the batches, at each size.
type sheet struct {
	sizes []int
	races map[string][]times
}

func everyday[K comparable](kind keyKind[K]) {
	all := slices.Concat([]peer[K]{{"builtin", kind.builtin}, {"map", kind.ours}, {"generic", kind.generic}}, kind.peers)
	if kind.borrow != nil {
		all = append(all, peer[K]{"borrow", *kind.borrow})
	}
	s := sheet{races: map[string][]times{}}
	for _, n := range everydaySizes {
		if n > *most {
			continue
		}
		// A map's speed depends on its function and its pages, so the rounds are spread over fresh ones.
		w, copies, results := kind.workload(n), min(*rounds, 3), map[string][]times{}
		for range copies {
			for work, t := range raceEveryday(*rounds/copies, w, all) {
				results[work] = append(results[work], t)
			}
		}
		for work, races := range results {
			s.races[work] = append(s.races[work], medians(races))
		}
		s.sizes = append(s.sizes, n)
	}

	s.header("Built-in map, ns")
	for _, work := range works {
		cells := []string{work}
		for _, t := range s.races[work] {
			cells = append(cells, nanos(t.of("builtin")))
		}
		row(append(cells, "")...)
	}
	s.table("`map` against the built-in map", "map", "builtin")
	if kind.stalls {
		s.row("hit, as `Get(keys[i])`", "indexed", "map", "builtin")
	}
	s.row("`GetBatch`", "batch", "map batch", "builtin")
	s.row("`GetBatch` against a loop over `Get`", "batch", "map batch", "map")
	if kind.borrow != nil {
		s.row("range over keys and values", "range over keys", "map", "builtin")
		s.table("`-borrow` against the built-in map", "borrow", "builtin")
		s.row("range over keys and values", "range over keys", "borrow", "builtin")
	}
	s.table("`-generic` against `map`", "generic", "map")
	for _, p := range kind.peers {
		s.table("`map` against "+p.name, "map", p.name)
	}
	s.grid("hit").feature("`map`, hits on "+kind.name+" keys", "the built-in map")
	if kind.name == wordKeys.name {
		s.grid("miss").feature("`map`, misses on those", "the built-in map")
		s.grid("count").feature("`map`, counting those", "`m[k]++`")
	}
}

func (s sheet) grid(work string) grid { return grid{races: s.races[work]} }

func (s sheet) header(title string) {
	columns := []string{title}
	for _, n := range s.sizes {
		columns = append(columns, count(n))
	}
	header(append(columns, "mean")...)
}

func (s sheet) row(title, work, ours, theirs string) { s.grid(work).row(title, ours, theirs) }

func (s sheet) table(title, ours, theirs string) {
	s.header(title)
	for _, work := range works {
		s.row(work, work, ours, theirs)
	}
}

// raceEveryday times every work on one fresh map of each kind.
func raceEveryday[K comparable](rounds int, w workload[K], all []peer[K]) map[string]times {
	const span = 1 << 16 // queries in a run
	// inTurn returns the next span of the queries at each call, so that none stays in the cache.
	inTurn := func(queries []K) func() []K {
		at := 0
		return func() []K {
			at = (at + 1) % (len(queries) / span)
			return queries[at*span:][:span]
		}
	}
	rivals := map[string][]rival{}
	values, found := make([]uint64, 1024), make([]bool, 1024)
	var want [2]uint64
	for i, p := range all {
		m, hits, misses := p.filled(w.keys), inTurn(w.hits), inTurn(w.misses)
		got := [2]uint64{m.get(w.hits[:span]), m.sum()}
		if i == 0 {
			want = got
		}
		if got != want || m.wait(w.hits[:span]) != want[0] || m.get(w.misses[:span]) != 0 {
			log.Fatalf("%s and %s hold different values", p.name, all[0].name)
		}
		inBatches := func(lookUp func([]uint64, []bool, []K)) func() {
			return func() {
				for part := range slices.Chunk(hits(), len(values)) {
					lookUp(values, found, part)
				}
			}
		}
		for work, run := range map[string]func(){
			"hit": func() { m.get(hits()) }, "indexed": func() { m.indexed(hits()) }, "miss": func() { m.get(misses()) }, "waiting hit": func() { m.wait(hits()) },
			"grow": func() { p.build(w.keys); dropEscaped() }, "count": func() { m.count(hits()) }, "delete and put": func() { m.churn(hits()) },
			"range over values": func() { m.sum() }, "batch": inBatches(m.loop),
		} {
			rivals[work] = append(rivals[work], rival{p.name, run})
		}
		if m.sumKeys != nil {
			rivals["range over keys"] = append(rivals["range over keys"], rival{p.name, func() { m.sumKeys() }})
		}
		if m.batch != nil {
			rivals["batch"] = append(rivals["batch"], rival{p.name + " batch", inBatches(m.batch)})
		}
	}
	// The works that write come last, as they may store the queries themselves.
	results := map[string]times{}
	for _, work := range []string{"hit", "indexed", "miss", "waiting hit", "batch", "range over values", "range over keys", "count", "delete and put"} {
		ops := span
		if strings.HasPrefix(work, "range") {
			ops = len(w.keys)
		}
		results[work] = raceFor(rounds, ops, rivals[work]...)
	}
	grow := rivals["grow"]
	clear(rivals) // so that the collector need not scan the filled maps
	if len(w.keys) > span {
		rounds = 1 // one run takes many turns
	}
	results["grow"] = raceAllocating(rounds, len(w.keys), grow...)
	return results
}

func tinyEveryday() {
	sizes := []int{1, 2, 4, 8, 9, 16}
	sheet{sizes: sizes}.header("Make, fill and read, against the built-in map")
	tinyRows(integerKeys, sizes)
	tinyRows(wordKeys, sizes)
	tinyRows(pathKeys, sizes)
	tinyRows(pairKeys, sizes)
	tinyRows(flowKeys, sizes)
}

func tinyRows[K comparable](kind keyKind[K], sizes []int) {
	var g, hits grid
	keys := kind.distinct(1 << 12)
	for _, n := range sizes {
		var rivals, readers []rival
		w := kind.workload(n)
		for _, p := range []peer[K]{{"builtin", kind.builtin}, {"map", kind.ours}} {
			rivals = append(rivals, rival{p.name, func() {
				for i := 0; i+n <= len(keys); i += n {
					p.build(keys[i : i+n])
				}
			}})
			m := p.filled(w.keys)
			readers = append(readers, rival{p.name, func() { m.get(w.hits) }})
		}
		hits.races = append(hits.races, race(len(w.hits), readers...))
		g.races = append(g.races, raceAllocating(*rounds, len(keys)/n, rivals...))
	}
	g.row(kind.name, "map", "builtin")
	hits.row(kind.name+", hits alone", "map", "builtin")
}

// patternedKeys looks for functions that do badly on keys with a stride.
func patternedKeys() {
	draws := min(1000, 70**rounds)
	sizes, strides := []int{430, 6900, 27_000}, []uint64{1, 3, 1000, 102_334_155}
	for shift := 3; shift <= 48; shift += 3 {
		strides = append(strides, 1<<shift)
	}
	probes := func(n int, key func(i uint64) uint64) (mean, worst float64) {
		for draw := range draws {
			m := subject.NewIntMapSeed(n, uint64(draw))
			for i := range uint64(n) {
				m.Put(key(i), i)
			}
			p := m.Stats().MeanProbe
			mean, worst = mean+p/float64(draws), math.Max(worst, p)
		}
		return mean, worst
	}
	header("Keys", "`MeanProbe` of random keys", fmt.Sprintf("worst of %s draws on 0, 1, 2, …", count(draws)), fmt.Sprintf("worst on any of %d strides up to 2^48", len(strides)-1))
	for _, n := range sizes {
		random := randomKeys[uint64](n, 1)
		mean, _ := probes(n, func(i uint64) uint64 { return random[i] })
		var worst []float64
		for _, stride := range strides {
			_, w := probes(n, func(i uint64) uint64 { return i * stride })
			worst = append(worst, w)
		}
		row(append([]string{count(n)}, strings.Fields(fmt.Sprintf("%.3f %.3f %.3f", mean, worst[0], slices.Max(worst[1:])))...)...)
	}
}
