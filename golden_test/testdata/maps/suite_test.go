package user

import (
	"encoding/binary"
	"maps"
	"strconv"
	"strings"
	"testing"

	"user/tabletest"
)

var dots = strings.Repeat(".", 400)

// texts are mostly short, and now and then too long for a block of text.
var texts = tabletest.Codec[string]{
	Encode: func(n uint64) string {
		if n == 0 {
			return ""
		}
		return dots[:[...]uint64{1, 3, 14, 14, 30, 70, 70, 400}[n%8]*(n%251)/251] + strconv.FormatUint(n, 36)
	},
	Decode: func(text string) uint64 {
		n, _ := strconv.ParseUint("0"+text[strings.LastIndexByte(text, '.')+1:], 36, 64)
		return n
	},
}

var flows = tabletest.Codec[Flow]{
	Encode: func(n uint64) Flow {
		f := Flow{From: [4]byte{10}, In: uint16(n >> 8), Out: uint16(n >> 48), Protocol: uint8(n)}
		binary.BigEndian.PutUint32(f.To[:], uint32(n>>24)<<8)
		return f
	},
	Decode: func(f Flow) uint64 {
		return uint64(f.Protocol) | uint64(f.In)<<8 | uint64(binary.BigEndian.Uint32(f.To[:]))<<16 | uint64(f.Out)<<48
	},
}

// A subject gives the kind of a map: as it is, or with only some bits of each hash.
type subject func(spoilt *uint64) tabletest.Kind

func describe[K comparable, V any, S ~tabletest.Stats, T any, M interface {
	*T
	tabletest.Map[K, V, S, M]
}](name string, fresh func(int) M, seeded func(int, uint64) M, key tabletest.Codec[K], value tabletest.Codec[V]) subject {
	return func(spoilt *uint64) tabletest.Kind {
		s := tabletest.Subject[K, V, M]{New: fresh, Seeded: seeded, Key: key, Value: value}
		s.Spoil = func(m M) {
			if spoilt == nil {
				return
			}
			if a := inside[uint64](m, "state", "table", "a"); a != nil && *a != 1 {
				content := maps.Collect(m.All())
				m.Clear()
				spoil(m, *spoilt)
				for key, value := range content {
					m.Put(key, value)
				}
			}
		}
		kind := tabletest.Adapt[K, V, S, T](name, s)
		kind.Lazy, kind.Brief, kind.OwnsText = 8, true, name == "Texts"
		return kind
	}
}

var subjects = map[string]subject{
	"ints":          describe("Ints", NewInts, NewIntsSeed, tabletest.Numbers, tabletest.Numbers),
	"texts":         describe("Texts", NewTexts[uint64], NewTextsSeed[uint64], texts, tabletest.Numbers),
	"texts to none": describe("Texts", NewTexts[struct{}], NewTextsSeed[struct{}], texts, tabletest.Nothing),
	"texts to many": describe("Texts", NewTexts[Large], NewTextsSeed[Large], texts, tabletest.Words[Large]()),
	"borrowed":      describe("Borrowed", NewBorrowed, NewBorrowedSeed, texts, tabletest.Numbers),
	"flows":         describe("Flows", NewFlows, NewFlowsSeed, flows, tabletest.Words[Large]()),
}

func TestSuite(t *testing.T) {
	for name, subject := range subjects {
		t.Run(name, func(t *testing.T) {
			subject(nil).Run(t)
			subject(nil).Ranging(t, 5, 8, 16, 110)
		})
	}
}

func TestBadHashes(t *testing.T) {
	for name, subject := range subjects {
		for hash, spoilt := range map[string]uint64{"constant": 0, "two buckets": 1 << 8} {
			t.Run(name+"/"+hash, func(t *testing.T) {
				kind := subject(&spoilt)
				kind.RandomOperations(t)
				kind.DeletionOrders(t)
				kind.Ranging(t, 50)
			})
		}
	}
}

// TestHugeKeys has entries so large that segments have the least size.
func TestHugeKeys(t *testing.T) {
	kind := describe("Huge", NewHuge, NewHugeSeed, tabletest.Words[[600]uint64](), tabletest.Numbers)(nil)
	kind.RandomOperations(t)
	kind.Ranging(t, 16, 31, 59)
	var m Huge
	for i := range uint64(1000) {
		m.Put([600]uint64{i}, i)
		if table := m.state.table; table.slotMask >= 64 || m.Len() > int(table.slots())>>min(table.unsplit, 1) {
			t.Fatalf("%d keys are in %d slots, %d to a segment", m.Len(), table.slots(), table.slotMask+1)
		}
	}
}

// TestLargeBatches has enough keys for batches to prefetch.
func TestLargeBatches(t *testing.T) {
	const n = 1<<17 + 1
	for _, name := range []string{"ints", "texts", "texts to many", "borrowed", "flows"} {
		t.Run(name, func(t *testing.T) { subjects[name](nil).Large(t, n) })
	}
	var set TextSet
	var keys []string
	for i := range uint64(2 * n) {
		if keys = append(keys, texts.Encode(i)); i%3 != 0 {
			set.Add(strings.Clone(keys[i]))
		}
	}
	found := make([]bool, 201)
	for start, size := 0, 0; start+size < len(keys); start, size = start+size, (size+1)%len(found) {
		found[size] = true
		if set.HasBatch(found, keys[start:start+size]); !found[size] {
			t.Fatalf("a batch of %d wrote past its end", size)
		}
		for i, got := range found[:size] {
			if got != ((start+i)%3 != 0) {
				t.Fatalf("key %d of %d, %q, is present: %v", i, size, keys[start+i], got)
			}
		}
	}
}

func TestNilMaps(t *testing.T) {
	wantPresent(t, "nil", (*Ints)(nil), false, 0, 1)
	for _, m := range []members[string]{(*Texts[uint64])(nil), (*Borrowed)(nil), (*TextSet)(nil)} {
		wantPresent(t, "nil", m, false, "", "key", "longer key", dots)
		tabletest.WantPanic(t, ": cannot add to a nil table", func() { insert(m, "") })
	}
}
