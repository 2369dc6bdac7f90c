package tabletest

import (
	"maps"
	"testing"
)

// A pair is a table beside the built-in map that says what it should hold.
type pair struct {
	t      testing.TB
	m      Table
	model  map[uint64]uint64
	stored func(uint64) uint64
}

func (k Kind) pair(t testing.TB, m Table) *pair { return &pair{t, m, map[uint64]uint64{}, k.Stored} }

func (p *pair) put(key, value uint64) {
	p.m.Put(key, value)
	p.model[key] = p.stored(value)
}

func (p *pair) delete(key uint64) {
	if _, present := p.model[key]; p.m.Delete(key) != present {
		p.t.Fatalf("Delete(%d) = %v", key, !present)
	}
	delete(p.model, key)
}

func (p *pair) clear() {
	p.m.Clear()
	clear(p.model)
}

// step applies the operation that op selects.
func (p *pair) step(op byte, key uint64) {
	p.m.Spoil()
	want, present := p.model[key]
	if got, ok := p.m.Get(key); got != want || ok != present || p.m.Has(key) != present {
		p.t.Fatalf("Get(%d) = %d, %v; want %d, %v", key, got, ok, want, present)
	}
	switch {
	case op < 90:
		p.put(key, uint64(op)+1)
	case op < 120:
		if value, existed := p.m.Increment(key); value != want || existed != present {
			p.t.Fatalf("Upsert(%d) = %d, %v; want %d, %v", key, value, existed, want, present)
		}
		p.model[key] = p.stored(want + 1)
	case op < 140:
		if p.m.Add(key) == present {
			p.t.Fatalf("Add(%d) = %v", key, present)
		}
		p.model[key] = want
	case op < 250:
		p.delete(key)
	default:
		p.rare(op, key)
	}
}

func (p *pair) rare(op byte, key uint64) {
	switch op {
	case 250:
		p.m.Grow(int(key % 100))
	case 251:
		p.m.Rehash()
	case 252:
		p.m = p.m.Clone()
	case 253:
		p.sweep(key%4 + 1)
	case 254:
		if key%8 == 0 {
			p.clear()
		}
	}
	p.verify()
}

// sweep ranges over the table, deleting every nth key and changing the rest.
func (p *pair) sweep(nth uint64) {
	want, seen := maps.Clone(p.model), map[uint64]uint64{}
	for key, value := range p.m.All() {
		if _, twice := seen[key]; twice {
			p.t.Fatalf("ranged over %d twice", key)
		}
		if seen[key] = value; key%nth == 0 {
			p.delete(key)
		} else {
			p.put(key, value+1)
		}
	}
	if !maps.Equal(seen, want) {
		p.t.Fatalf("ranged over %v, want %v", seen, want)
	}
}

func (p *pair) verify() {
	p.t.Helper()
	if err := p.m.Check(); err != nil {
		p.t.Fatal(err)
	}
	if got := maps.Collect(p.m.All()); !maps.Equal(got, p.model) || p.m.Len() != len(p.model) {
		p.t.Fatalf("the table has %d keys: %v, want %v", p.m.Len(), got, p.model)
	}
	keys := []uint64{}
	for key := range p.model {
		keys = append(keys, key, key+1)
	}
	values, found, has := make([]uint64, len(keys)), make([]bool, len(keys)), make([]bool, len(keys))
	for i := range values {
		values[i], found[i], has[i] = 99, i%3 == 0, i%3 == 1
	}
	p.m.GetBatch(values, found, keys)
	p.m.HasBatch(has, keys)
	for i, key := range keys {
		if want, present := p.model[key]; values[i] != want || found[i] != present || has[i] != present || p.m.Has(key) != present {
			p.t.Fatalf("batches give %d, %v, %v for %d; want %d, %v", values[i], found[i], has[i], key, want, present)
		}
	}
}
