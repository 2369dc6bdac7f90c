//go:build !owned

package body

import (
	"testing"

	"github.com/hashgen-go/hashgen/templates/internal/tabletest"
)

// checkGrowth adds n keys. At every moment the load is within the bound of the
// proof, and a Put hashes no more than the keys of a segment.
func checkGrowth[V any](t *testing.T, n int) {
	calls, m := plainKind.CountHashes(t), NewNameSeed[V](0, 1)
	for key := range KeyType(n) {
		before, old, unsplit := *calls, m.state.table, m.state.table.unsplit
		m.Add(key)
		table := m.state.table
		if hashed := *calls - before; hashed > nameSegmentSlots*9/8+2 {
			t.Fatalf("key %d hashed %d keys", key, hashed)
		}
		if m.Len() > table.wholeSlots() {
			t.Fatalf("%d keys are in %d slots", m.Len(), table.wholeSlots())
		}
		if key < 4000 && (table != old || table.unsplit != unsplit) {
			counted := *calls
			if err := m.check(); err != nil {
				t.Fatalf("at %d keys: %v", m.Len(), err)
			}
			*calls = counted
		}
	}
	if *calls > 4*n {
		t.Errorf("%d keys took %d hashes", n, *calls)
	}
	if err := m.check(); err != nil {
		t.Error(err)
	}
}

func TestGrowthIsGradual(t *testing.T) {
	checkGrowth[struct{}](t, 450_000)
	checkGrowth[wide](t, 56_000)
	checkGrowth[boxed](t, 28_000)
}

func TestSizeIgnoresHashes(t *testing.T) {
	sizes := func(t *testing.T, hash tabletest.Hash) (slots [1800]int) {
		plainKind.UseHash(t, hash)
		m := filled(NewNameSeed[wide](0, 1), 9)
		for i := range slots {
			m.Add(KeyType(i))
			slots[i] = int(m.state.table.slots()) - m.state.table.unsplit
		}
		return slots
	}
	want := sizes(t, tabletest.Mix)
	for name, hash := range tabletest.Hashes {
		if sizes(t, hash) != want {
			t.Errorf("under the hash %q, the table grows at other times", name)
		}
	}
}

// TestTakingAnyKeyIsCheap drains a table by starting a range for each key, and
// counts the runs that those read. From a fixed start, it would be hundreds each.
func TestTakingAnyKeyIsCheap(t *testing.T) {
	const n = 100_000
	m, runs := filled(NewNameSeed[uint64](0, 1), n), 0
	for m.Len() > 0 {
		var c nameCursor[uint64, uint64]
		items := c.first(m, nil)
		runs += m.state.table.wholeSlots()/nameBlock - c.left
		if !m.Delete(items[0].key) || runs > 10*n {
			t.Fatalf("with %d keys left, %d runs have been read", m.Len(), runs)
		}
	}
	t.Logf("%.1f runs a key", float64(runs)/n)
}

// TestEvictingManyKeepsChainsShort evicts the first hundredth of a range,
// again and again.
func TestEvictingManyKeepsChainsShort(t *testing.T) {
	const size, evicted = 25_000, 250
	m, worst := filled(NewNameSeed[uint64](0, 1), size), 0.0
	for next := KeyType(size); next < 8*size; {
		for victim := range m.Keys() {
			if m.Delete(victim); m.Len() == size-evicted {
				break
			}
		}
		for ; m.Len() < size; next++ {
			m.Add(next)
		}
		worst = max(worst, m.Stats().MeanProbe)
	}
	if t.Logf("up to %.2f probes", worst); worst > 1.35 {
		t.Error("that is too many")
	}
}

// TestClearReadsOnlyUsedSegments leaves a mark where Clear has no reason to look.
func TestClearReadsOnlyUsedSegments(t *testing.T) {
	m := filled(NewNameSeed[uint64](0, 1), 5000)
	m.Clear()
	m.Add(1)
	for i := range m.state.table.directory {
		if segment := &m.state.table.directory[i]; !segment.used {
			*segment.half(0) = nameTops
			if m.Clear(); *segment.half(0) != nameTops || m.Has(1) {
				t.Error("Clear read the wrong segments")
			}
			return
		}
	}
	t.Error("one key has used every segment")
}

// TestTagsAreSpread has keys whose products with the scrambler are all close.
func TestTagsAreSpread(t *testing.T) {
	for _, stride := range []uint64{1, 102_334_155, 1 << 32, 1 << 53} {
		for seed := range uint64(20) {
			table, tags := NewNameSeed[int](100, seed).state.table, map[uint8]bool{}
			for i := range uint64(2000) {
				tags[nameTag(table.hash(i*stride))] = true
			}
			if len(tags) < 120 {
				t.Errorf("keys %d apart have only %d tags under seed %d", stride, len(tags), seed)
			}
		}
	}
}

// TestTakingAnyKeyIsFair evicts from a cache the first key of a range. If that
// is any key alike, 63 % of the last keys stay.
func TestTakingAnyKeyIsFair(t *testing.T) {
	for _, size := range []KeyType{7, 15, 100, 1000, 14_000} {
		m, kept, rounds := filled(NewNameSeed[uint64](0, 1), int(size)), 0, 3+20_000/size
		for round := range rounds {
			start := (round + 1) * size
			for key := start; key < start+size; key++ {
				for victim := range m.Keys() {
					m.Delete(victim)
					break
				}
				m.Add(key)
			}
			for key := range m.Keys() {
				if key >= start {
					kept++
				}
			}
		}
		if share := float64(kept) / float64(rounds*size); share < 0.4 || share > 0.75 {
			t.Errorf("a cache of %d keeps %.2f of the last keys", size, share)
		}
	}
}

func TestAnyKeyComesFirst(t *testing.T) {
	for _, size := range []int{2, 8, 16, 100} {
		m, firsts := filled(new(Name[int]), size), map[KeyType]bool{}
		for range 200 * size {
			for key := range m.Keys() {
				firsts[key] = true
				break
			}
		}
		if len(firsts) != size {
			t.Errorf("only %d of %d keys ever came first", len(firsts), size)
		}
	}
}

// TestPatternedKeys compares dense and strided keys with random ones, in tables
// that are about to double. A draw is bad if it takes half as many probes again.
func TestPatternedKeys(t *testing.T) {
	const mostBad = 0.0005 // of all draws
	strides := []uint64{1, 1 << 3, 1000, 1 << 12, 102_334_155, 1 << 32, 1<<32 + 1, 1 << 40, 1 << 48, ^uint64(0)}
	for size, seeds := range map[int]uint64{435: 400, 3459: 100} {
		if testing.Short() && size > 1000 {
			continue
		}
		meanProbe := func(seed uint64, key func(i uint64) KeyType) float64 {
			m := NewNameSeed[struct{}](size, seed)
			for i := range uint64(size) {
				m.Add(key(i))
			}
			return m.Stats().MeanProbe
		}
		var random, bad float64
		for seed := range seeds {
			random += meanProbe(seed, func(i uint64) KeyType { return tabletest.Mix(seed, i) }) / float64(seeds)
		}
		for _, stride := range strides {
			mean := 0.0
			for seed := range seeds {
				probes := meanProbe(seed, func(i uint64) KeyType { return i * stride })
				if mean += probes / float64(seeds); probes > 1.5*random {
					bad += 1 / float64(seeds) / float64(len(strides))
				}
			}
			if mean > 1.1*random {
				t.Errorf("%d keys %#x apart take %.2f probes, and random ones %.2f", size, stride, mean, random)
			}
		}
		if t.Logf("%d keys: %.4f of the draws are bad", size, bad); bad > mostBad || random > 1.2 {
			t.Errorf("too many draws are bad, or %.2f probes are too many for random keys", random)
		}
	}
}
