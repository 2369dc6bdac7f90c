//go:build owned

package body

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unsafe"

	"github.com/hashgen-go/hashgen/templates/internal/tabletest"
)

// keyCodec gives keys that are held in each of the ways.
var keyCodec = tabletest.Codec[KeyType]{
	Encode: func(n uint64) KeyType {
		if n == 0 {
			return ""
		}
		return ofLength([]int{1, 7, 15, 16, 19, 20, 33, 64, 65, 128, 129}[n%11], n)
	},
	Decode: func(key KeyType) uint64 {
		n, _ := strconv.ParseUint("0"+strings.TrimLeft(string(key), "."), 36, 64)
		return n
	},
}

// ofLength returns a key for n, of the given length if n fits in it.
func ofLength(length int, n uint64) KeyType {
	digits := strconv.FormatUint(n, 36)
	return KeyType(strings.Repeat(".", max(0, length-len(digits))) + digits)
}

// checkText wants keys and holes to tile the used part of every block.
func checkText[S any](t *nameTable[S]) error {
	x := t.owned
	if x == nil {
		return nil
	}
	sizes, keys, large := map[uint64]uint64{}, map[int]uint32{}, int32(0)
	t.eachEntry(func(entry *nameEntry[S], _ int) {
		if n := entry.key.hi & 0xff; n == nameLarge {
			large++
		} else if n > nameMaxPacked {
			sizes[entry.key.hi>>8] = (n + 3) / 4 * 4
			keys[int(entry.key.hi>>32)]++
		}
	})
	for i := 0; x.holes != nil && i < len(x.holes); i++ {
		for hole, previous := x.holes[i], uint64(0); hole>>32 != 0; hole, previous = nameLoad64(x.links(hole), 0), hole {
			if sizes[hole>>8] != 0 || hole&0xff != uint64(4*i) || nameLoad64(x.links(hole), 8)>>8 != previous>>8 {
				return fmt.Errorf("the hole %#x is in use, or badly linked", hole)
			}
			sizes[hole>>8] = hole & 0xff
		}
	}
	for i, block := range *x.blocks {
		for offset := uint64(0); offset < uint64(block.used); {
			place := uint64(i+1)<<24 | offset
			if sizes[place] == 0 {
				return fmt.Errorf("block %d has lost its bytes from %d", i+1, offset)
			}
			offset += sizes[place]
			delete(sizes, place)
		}
		if block.keys != keys[i+1] || block.keys == 0 && block.used > 0 && x.current != uint32(i+1) {
			return fmt.Errorf("block %d is %+v, with %d keys", i+1, block, keys[i+1])
		}
	}
	if len(sizes) > 0 || large != x.large.len {
		return errors.New("some text is outside the blocks and the shelf")
	}
	return checkShelf(&x.large)
}

func TestEveryLengthComesBack(t *testing.T) {
	rng, m, want := rand.New(rand.NewPCG(1, 2)), new(Name[int]), []KeyType{}
	for n := range 300 {
		key := make([]byte, n)
		for i := range key {
			key[i] = byte(rng.Uint32())
		}
		want = append(want, KeyType(key))
		m.PutBytes(key, n)
		clear(key)
	}
	got := slices.Collect(m.Keys())
	m.Clear()
	filled(m, 1000) // which overwrites the text
	slices.SortFunc(got, func(a, b KeyType) int { return len(a) - len(b) })
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestBytes(t *testing.T) {
	m := new(Name[int])
	for _, n := range []int{0, 3, 15, 16, 128, 129} {
		key := []byte(strings.Repeat("k", n))
		value, existed := m.UpsertBytes(key)
		*value = n + 1
		if existed || m.AddBytes(key) || m.At(KeyType(key)) != n+1 || !m.DeleteBytes(key) || m.DeleteBytes(key) || !m.AddBytes(key) {
			t.Errorf("a key of %d bytes goes wrong", n)
		}
		want := 0.0
		if n > nameMaxInText {
			want = 1
		}
		if allocs := testing.AllocsPerRun(10, func() {
			var local [200]byte
			m.PutBytes(local[:n], 1)
			m.UpsertBytes(local[:n])
			m.DeleteBytes(local[:n])
		}); allocs != want {
			t.Errorf("a key of %d bytes takes %v allocations", n, allocs)
		}
	}
}

// TestChurnOfLongKeys replaces keys by others, in random order, while their
// length drifts up and down.
func TestChurnOfLongKeys(t *testing.T) {
	const live = 3000
	rng, m := rand.New(rand.NewPCG(1, 2)), NewNameSeed[int](0, 1)
	keys, next := make([]KeyType, live), uint64(0)
	for step := range 56 {
		length := 128 - 4*max(step-28, 28-step)
		for _, i := range rng.Perm(live) {
			m.Delete(keys[i])
			next++
			keys[i] = ofLength(length, next)
			m.Put(keys[i], i)
		}
		if text := m.state.table.owned.memory(); text > live*length*5/4+4*nameTextBytes {
			t.Fatalf("%d keys of %d bytes take %d", live, length, text)
		}
		if err := m.check(); err != nil {
			t.Fatal(err)
		}
	}
	for i, key := range keys {
		if m.At(key) != i {
			t.Fatalf("%q has the value %d", key, m.At(key))
		}
	}
}

func TestValuesAndRefillsAllocateNothing(t *testing.T) {
	keys, m := []KeyType{}, new(Name[int])
	for i := range uint64(5000) {
		keys = append(keys, ofLength(int(i%129), i))
	}
	if allocs := testing.AllocsPerRun(3, func() {
		m.Clear()
		for _, key := range keys {
			m.Put(key, 1)
		}
		sum := 0
		for value := range m.Values() {
			sum += value
			m.Delete(keys[0])
		}
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

// TestFirstTableDuringRange outgrows the first table in the first turn, after
// the place of a saved key has gone to another.
func TestFirstTableDuringRange(t *testing.T) {
	m, seen := new(Name[int]), map[KeyType]int{}
	for i := range uint64(8) {
		m.Add(ofLength(40, i))
	}
	var deleted KeyType
	for key := range m.Keys() {
		if seen[key]++; len(seen) > 1 {
			continue
		}
		deleted = ofLength(40, (keyCodec.Decode(key)+1)%8)
		m.Delete(deleted)
		for i := range uint64(20) {
			m.Add(ofLength(40, 8+i))
		}
	}
	for i := range uint64(8) {
		if key := ofLength(40, i); (seen[key] == 1) == (key == deleted) {
			t.Errorf("%q was produced %d times", key, seen[key])
		}
	}
}

// TestLongWordIsAPolynomial works out the same value with exact arithmetic.
func TestLongWordIsAPolynomial(t *testing.T) {
	rng, prime := rand.New(rand.NewPCG(1, 2)), big.NewInt(1<<61-1)
	text := make([]byte, 1000)
	for round := range 200 {
		var h nameHash
		h.draw(rng.Uint64)
		r := &h.reducer
		if round%2 == 0 {
			r.point = 1<<64 - 1
		}
		for i := range text {
			text[i] = byte(rng.Uint32())
		}
		n, want := 65+rng.IntN(len(text)-64), new(big.Int)
		for i := 0; i < n; i += 64 {
			chunk := r.chunkFold.word(r.shorten(unsafe.Pointer(&text[min(i, n-64)]), 64)) >> 4
			want.Mul(want, new(big.Int).SetUint64(r.point>>4)).Add(want, new(big.Int).SetUint64(chunk)).Mod(want, prime)
		}
		r.fold = nameFold{0, 1 - (uint64(n)<<8 | 0xff)} // which leaves the sum as it is
		if got := r.word(string(text[:n])); got >= 1<<63 || got%prime.Uint64() != want.Uint64() {
			t.Fatalf("%d bytes give %d, want %d", n, got, want)
		}
	}
}
