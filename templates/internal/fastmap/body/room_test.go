//go:build !owned

package body

import "testing"

// TestGrowRebuildsOnlyWhenShortOfRoom asks for all the room that is left, and
// then for one key more.
func TestGrowRebuildsOnlyWhenShortOfRoom(t *testing.T) {
	for _, n := range []int{9, 100, 1000} {
		probe := NewNameSeed[int](n, 1)
		for slots := probe.Stats().Slots; probe.Stats().Slots == slots; {
			probe.Add(KeyType(probe.Len()))
		}
		most := probe.Len() - 1 // the keys that fit without growth

		m := filled(NewNameSeed[int](n, 1), n)
		before := m.Stats()
		if m.Grow(most - n); m.Stats() != before {
			t.Errorf("room that was there took the table from %+v to %+v", before, m.Stats())
		}
		m.Grow(most - n + 1)
		grown := m.Stats()
		if full := filled(m, most+1).Stats(); grown.Slots <= before.Slots || full.Rebuilds != grown.Rebuilds {
			t.Errorf("Grow took the table from %+v to %+v, and the keys to %+v", before, grown, full)
		}
	}
}
