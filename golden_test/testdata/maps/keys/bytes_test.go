package user

import (
	"cmp"
	random "math/rand/v2"
	"reflect"
	"strconv"
	"testing"
	raw "unsafe"
)

// An anatomy says what the bytes of a key are for.
type anatomy struct {
	bytes []keyByte
	texts []uintptr // offsets of strings
	idle  []uintptr // offsets of padding, and of the bytes of blank fields
}

type keyByte struct {
	offset uintptr
	mask   byte // the bits that may be set; a float with only those is not NaN or -0
}

func dissect(key reflect.Type) (a anatomy) {
	used := make([]bool, key.Size())
	var walk func(t reflect.Type, offset uintptr)
	walk = func(t reflect.Type, offset uintptr) {
		mask := byte(0xff)
		switch t.Kind() {
		case reflect.Struct:
			for i := range t.NumField() {
				if f := t.Field(i); f.Name != "_" {
					walk(f.Type, offset+f.Offset)
				}
			}
			return
		case reflect.Array:
			for i := range uintptr(t.Len()) {
				walk(t.Elem(), offset+i*t.Elem().Size())
			}
			return
		case reflect.String:
			a.texts, mask = append(a.texts, offset), 0
		case reflect.Bool:
			mask = 1
		case reflect.Float32, reflect.Float64, reflect.Complex64, reflect.Complex128:
			mask = 0x3f
		}
		for i := offset; i < offset+t.Size(); i++ {
			if used[i] = true; mask != 0 {
				a.bytes = append(a.bytes, keyByte{i, mask})
			}
		}
	}
	walk(key, 0)
	for i := range key.Size() {
		if !used[i] {
			a.idle = append(a.idle, i)
		}
	}
	return a
}

func byteAt(p raw.Pointer, offset uintptr) *byte   { return (*byte)(raw.Add(p, offset)) }
func textAt(p raw.Pointer, offset uintptr) *string { return (*string)(raw.Add(p, offset)) }

func (a anatomy) litter(p raw.Pointer, rng *random.Rand) {
	for _, offset := range a.idle {
		*byteAt(p, offset) = byte(rng.Uint32())
	}
}

func (a anatomy) randomise(p raw.Pointer, rng *random.Rand) {
	for _, b := range a.bytes {
		*byteAt(p, b.offset) = byte(rng.Uint32()) & b.mask
	}
	for _, offset := range a.texts {
		*textAt(p, offset) = strconv.Itoa(rng.Int())
	}
	a.litter(p, rng)
}

// alter changes the ith of the key's bytes and strings.
func (a anatomy) alter(p raw.Pointer, i int, rng *random.Rand) {
	if i < len(a.bytes) {
		*byteAt(p, a.bytes[i].offset) ^= cmp.Or(1<<rng.IntN(8)&a.bytes[i].mask, 1)
	} else {
		text := textAt(p, a.texts[i-len(a.bytes)])
		*text = "-" + (*text)[1:]
	}
	a.litter(p, rng)
}

// checkKey wants every byte of a key to count, and none of its padding.
func checkKey[K comparable, M members[K]](t *testing.T, seeded func(int, uint64) M) {
	a, rng := dissect(reflect.TypeFor[K]()), random.New(random.NewPCG(1, 2))
	keys := make([]K, 1+len(a.bytes)+len(a.texts)) // a key, and those that are nearly the same
	a.randomise(raw.Pointer(&keys[0]), rng)
	taken := map[K]bool{keys[0]: true}
	for i := range keys[1:] {
		keys[1+i] = keys[0]
		a.alter(raw.Pointer(&keys[1+i]), i, rng)
		taken[keys[1+i]] = true
	}
	relitter := func() {
		for i := range keys {
			a.litter(raw.Pointer(&keys[i]), rng)
		}
	}
	for _, place := range places {
		m, other := colliding(seeded, place.capacity), new(K)
		for try := 0; m.Len() < place.others && try < 100; try++ {
			if a.randomise(raw.Pointer(other), rng); !taken[*other] {
				insert(m, *other)
			}
		}
		insert(m, keys[0])
		relitter()
		wantPresent(t, place.name, m, true, keys[:1]...)
		wantPresent(t, place.name, m, false, keys[1:]...)
	}

	// Under a real hash, a lookup and growth must agree on each key's bucket.
	m := seeded(0, 1)
	for range 200 {
		keys = append(keys, *new(K))
		a.randomise(raw.Pointer(&keys[len(keys)-1]), rng)
	}
	for _, k := range keys {
		insert(m, k)
		taken[k] = true
	}
	relitter()
	if wantPresent(t, "grown", m, true, keys...); m.Len() != len(taken) {
		t.Errorf("%T has %d keys, want %d", m, m.Len(), len(taken))
	}
	for _, k := range keys {
		m.Delete(k)
	}
	wantPresent(t, "emptied", m, false, keys...)
}
