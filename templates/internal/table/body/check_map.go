package body

import (
	"math/rand/v2"
	"testing"
	"unsafe"
)

// TestNameModel runs random operations beside the built-in map.
func TestNameModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	m, model := NewNameSeed(0, 1), map[KeyType]ValueType{}
	scale := 1 + uint64(unsafe.Sizeof(*new(ValueType)))/4096 // large values get a smaller test
	steps := 20 + 6000/scale
	for step := range steps {
		key, value := nameSampleKey(rng.Uint64N(4+500/scale)), nameSampleValue(rng.Uint64N(2+100/scale))
		want, present := model[key]
		if got, ok := m.Get(key); ok != present || !nameSameValue(&got, &want) {
			t.Fatalf("step %d: Get(%v) and the model give %v, and %v and %v", step, key, []ValueType{got, want}, ok, present)
		}
		if rng.Uint64N(steps) > step { // the table fills, then drains
			m.Put(key, value)
			model[key] = value
		} else {
			m.Delete(key)
			delete(model, key)
		}
	}
	var keys []KeyType
	for key := range m.AllKeys() {
		keys = append(keys, key)
	}
	if len(keys) != len(model) || m.Len() != len(model) {
		t.Fatalf("ranged over %d keys, and Len is %d; want %d", len(keys), m.Len(), len(model))
	}
	values, found := make([]ValueType, len(keys)), make([]bool, len(keys))
	m.GetBatch(values, found, keys)
	for i, key := range keys {
		if want, present := model[key]; !present || !found[i] || !nameSameValue(&values[i], &want) {
			t.Fatalf("for %v, GetBatch and the model give %v, and %v and %v", key, []ValueType{values[i], want}, found[i], present)
		}
	}
}
