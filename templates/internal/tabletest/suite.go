package tabletest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
)

// Run runs the tests that hold for every kind.
func (k Kind) Run(t *testing.T) {
	t.Run("RandomOperations", k.RandomOperations)
	t.Run("EmptyTablesAndOddKeys", k.emptyTablesAndOddKeys)
	t.Run("DeletionOrders", k.DeletionOrders)
	t.Run("MisuseChangesNothing", k.misuseChangesNothing)
	t.Run("ConcurrentReaders", k.concurrentReaders)
	t.Run("CapacityNeedsNoGrowth", k.capacityNeedsNoGrowth)
	t.Run("ChurnStaysBounded", k.churnStaysBounded)
	t.Run("CopyingInOrderIsLinear", k.copyingInOrderIsLinear)
}

// RandomOperations compares a table with the built-in map, under each of Hashes
// if the kind allows it.
func (k Kind) RandomOperations(t *testing.T) {
	hashes, steps := Hashes, 20_000
	if k.SetHash == nil {
		hashes = map[string]Hash{"own": nil}
	}
	if k.Brief {
		steps /= 8
	}
	for name, hash := range hashes {
		for _, keys := range []uint64{3, 20, 300} {
			t.Run(fmt.Sprint(name, "/", keys), func(t *testing.T) {
				k.UseHash(t, hash)
				rng, p := rand.New(rand.NewPCG(keys, 1)), k.pair(t, k.Seeded(0, keys))
				for i := range steps {
					if i == steps*3/4 && k.Refresh != nil {
						k.Refresh(true)
						defer k.Refresh(false)
					}
					p.step(byte(rng.Uint32()), rng.Uint64N(keys))
				}
				p.verify()
			})
		}
	}
}

// Fuzz runs the operations that the fuzzer picks.
func (k Kind) Fuzz(f *testing.F) {
	f.Add(uint8(0), []byte("\x00a\x00b\xc8a\xfd\x00"))
	f.Add(uint8(3), []byte("\x00a\x00b\x00c\x00d\x00e\x00f\x00g\x00h\x00i\xfc\x00\xc8c\xfe\x08"))
	var many []byte
	for key := range byte(40) {
		many = append(many, 0, key)
	}
	f.Add(uint8(1), append(many, "\xc8\x03\xc8\x27\xfd\x01\xfb\x00"...))
	f.Fuzz(func(t *testing.T, classes uint8, ops []byte) {
		// The keys fall into classes that no function separates, unless there are none.
		k.UseHash(t, func(seed, word uint64) uint64 { return Mix(seed, word%(uint64(classes-1)+1)) })
		p := k.pair(t, k.Seeded(0, 1))
		for ; len(ops) >= 2; ops = ops[2:] {
			p.step(ops[0], uint64(ops[1]))
		}
		p.verify()
	})
}

// Large verifies a table of n keys, and returns its statistics.
func (k Kind) Large(t *testing.T, n int) Stats {
	p := k.pair(t, k.Seeded(0, 1))
	for key := range uint64(n) {
		p.put(3*key, key)
	}
	p.verify()
	return p.m.Stats()
}

func (k Kind) emptyTablesAndOddKeys(t *testing.T) {
	for _, fresh := range []func() Table{k.Zero, func() Table { return k.New(0) }, func() Table { return k.New(1) }} {
		// Each operation gets to be the first.
		for _, op := range []byte{0, 100, 130, 200, 250, 251, 252, 253, 254, 255} {
			p := k.pair(t, fresh())
			if stats := p.m.Stats(); stats.Len != 0 || stats.MeanProbe != 0 {
				t.Errorf("empty table has %+v", stats)
			}
			for _, key := range []uint64{0, math.MaxUint64, 1 << 63} {
				p.step(op, key)
				p.put(key, 0)
				p.verify()
			}
		}
	}
}

// DeletionOrders deletes five keys in every order: from a run that wraps round
// the end of 16 slots, and from either side of the end of a group of 16.
func (k Kind) DeletionOrders(t *testing.T) {
	t.Run("run", func(t *testing.T) {
		homes := []uint64{14, 14, 15, 15, 0}
		k.UseHash(t, func(_, word uint64) uint64 { return homes[word%5] * (1<<60 + 1<<28) })
		k.deleteFive(t, 0)
	})
	t.Run("group", func(t *testing.T) {
		k.UseHash(t, func(_, word uint64) uint64 { return word % 7 })
		k.deleteFive(t, 14)
	})
}

// deleteFive deletes the keys 0 to 4, which are put after some others.
func (k Kind) deleteFive(t *testing.T, others int) {
	start := func() (*pair, []uint64) {
		p, keys := k.pair(t, k.New(7+others)), make([]uint64, 5+others)
		p.m.Spoil()
		for i := range keys {
			key := uint64((i + 5) % len(keys))
			keys[key] = key
			p.put(key, key)
		}
		return p, keys
	}
	for order := range 120 {
		p, keys := start()
		for rest, keys := order, keys[:5]; len(keys) > 0; {
			i := rest % len(keys)
			rest /= len(keys)
			p.delete(keys[i])
			keys = slices.Delete(keys, i, i+1)
			p.verify()
		}
	}
	for doomed := range 32 {
		p, keys := start()
		var seen []uint64
		for key := range p.m.Keys() {
			if seen = append(seen, key); doomed>>key&1 == 1 {
				p.delete(key)
			}
		}
		if slices.Sort(seen); !slices.Equal(seen, keys) {
			t.Errorf("deleting the keys in %05b while ranging saw %v", doomed, seen)
		}
	}
}

func (k Kind) misuseChangesNothing(t *testing.T) {
	m, seven := Filled(k.Zero(), 10), k.Stored(7)
	before, values, found := m.Stats(), []uint64{seven, seven}, []bool{false, false}
	for _, n := range []int{-1, math.MinInt, math.MaxInt, math.MaxInt / 2} {
		WantPanic(t, "New"+k.Name+": cannot make room", func() { k.New(n) })
		WantPanic(t, "New"+k.Name+"Seed: cannot make room", func() { k.Seeded(n, 1) })
		WantPanic(t, k.Name+".Grow: cannot make room", func() { m.Grow(n) })
	}
	WantPanic(t, "shorter than keys", func() { m.GetBatch(values[:1], found, []uint64{1, 2}) })
	WantPanic(t, "shorter than keys", func() { m.GetBatch(values, found[:1], []uint64{1, 2}) })
	WantPanic(t, "shorter than keys", func() { m.HasBatch(found[:1], []uint64{1, 2}) })
	if m.Stats() != before || values[0] != seven || found[0] {
		t.Errorf("something changed: %+v, %v, %v", m.Stats(), values, found)
	}
}

// concurrentReaders means most under -race.
func (k Kind) concurrentReaders(t *testing.T) {
	m := Filled(k.Seeded(0, 1), 500)
	var readers sync.WaitGroup
	for range 4 {
		readers.Add(1)
		go func() {
			defer readers.Done()
			keys := slices.Collect(m.Keys())
			found := make([]bool, len(keys))
			m.GetBatch(make([]uint64, len(keys)), found, keys)
			if len(slices.Collect(m.Values())) != 500 || slices.Contains(found, false) || m.Stats().Len != 500 || !m.Clone().Has(499) {
				t.Error("a reader saw the wrong content")
			}
		}()
	}
	readers.Wait()
}

func (k Kind) capacityNeedsNoGrowth(t *testing.T) {
	// room returns the slots of a table that has been told to expect n keys.
	room := func(m Table, n int) int {
		if n > 0 && n <= k.Lazy {
			m.Put(0, 0)
		}
		return m.Stats().Slots
	}
	for n := range 300 {
		if k.Brief && n > 40 && n%31 != 0 {
			continue
		}
		m := k.Seeded(n, 1)
		if slots := room(m, n); Filled(m, n).Stats().Slots != slots {
			t.Fatalf("a table for %d keys grew", n)
		}
		m.Grow(3 * n)
		slots := m.Stats().Slots
		m.Delete(0) // which must not take the room away
		if Filled(m, 4*n).Stats().Slots != slots {
			t.Fatalf("a table with room for %d more keys changed its size", 3*n)
		}
	}
}

func (k Kind) churnStaysBounded(t *testing.T) {
	const live = 1000
	steps := uint64(5_000_000)
	if k.brief() {
		steps /= 20
	}
	m := Filled(k.Seeded(0, 1), live)
	start := m.Stats()
	for i := range steps {
		m.Put(i+live, 0)
		m.Delete(i)
	}
	end, most := m.Stats(), start.Bytes
	if k.OwnsText {
		most *= 2
	}
	if end.Len != live || end.Bytes > most || end.MeanProbe > 2 || end.Rebuilds > start.Rebuilds+int(steps)/live/10 {
		t.Errorf("from %+v to %+v", start, end)
	}
	if cost := m.MissCost(); cost > 3 {
		t.Errorf("a miss costs %.1f", cost)
	}
	if err := m.Check(); err != nil {
		t.Error(err)
	}
}

func (k Kind) copyingInOrderIsLinear(t *testing.T) {
	const n = 50_000
	calls := k.CountHashes(t)
	from := Filled(k.Seeded(0, 1), n)
	cleared := from.Clone()
	cleared.Clear()
	for name, to := range map[string]Table{"another seed": k.Seeded(0, 2), "cleared clone": cleared, "same seed": k.Seeded(0, 1)} {
		*calls = 0
		worst := 0.0
		for key := range from.Keys() {
			if to.Put(key, 0); to.Len()%2500 == 0 {
				before := *calls
				worst = max(worst, to.Stats().MeanProbe)
				*calls = before
			}
		}
		if worst > 5 || *calls > 12*n {
			t.Errorf("%s: up to %.1f probes a key, and %d hashes", name, worst, *calls)
		}
	}
}
