package body

import (
	"iter"
	"testing"

	"github.com/hashgen-go/hashgen/templates/internal/tabletest"
)

// All and Keys are what AllPairs and AllKeys are called in a generated map.
func (m *Name[V]) All() iter.Seq2[KeyType, V] { return m.AllPairs() }
func (m *Name[V]) Keys() iter.Seq[KeyType]    { return m.AllKeys() }

var _ tabletest.Set[KeyType] = (*Name[int])(nil)

type (
	wide  = [16]uint64 // the largest value that is kept in its entry
	boxed = [17]uint64
)

func kindOf[V any](value tabletest.Codec[V], brief bool) tabletest.Kind {
	k := tabletest.Adapt("Name", tabletest.Subject[KeyType, V, *Name[V]]{
		New: NewName[V], Seeded: NewNameSeed[V], Key: keyCodec, Value: value,
		Check: (*Name[V]).check, MissCost: (*Name[V]).missCost,
	})
	k.SetHash = func(hash tabletest.Hash) { replacement = hash }
	k.Lazy, k.Brief, k.OwnsText = nameHalfSlots, brief || nameOwnedKeys, nameOwnedKeys
	return k
}

var (
	plainKind = kindOf(tabletest.Numbers, false)
	emptyKind = kindOf(tabletest.Nothing, true)
	wideKind  = kindOf(tabletest.Words[wide](), true)
	boxedKind = kindOf(tabletest.Words[boxed](), true)
	kinds     = map[string]tabletest.Kind{"plain": plainKind, "empty": emptyKind, "wide": wideKind, "boxed": boxedKind}
)

func filled[V any](m *Name[V], n int) *Name[V] {
	for i := range uint64(n) {
		m.Add(keyCodec.Encode(i))
	}
	return m
}

func TestSuite(t *testing.T) {
	for name, kind := range kinds {
		t.Run(name, kind.Run)
	}
}

func FuzzOperations(f *testing.F) { plainKind.Fuzz(f) }

func FuzzBoxed(f *testing.F) { boxedKind.Fuzz(f) }

// TestLargeTable has enough keys for batches to go in blocks.
func TestLargeTable(t *testing.T) {
	plainKind.Large(t, 1<<17+1)
	boxedKind.Large(t, 1<<17+1)
}

func TestRanging(t *testing.T) {
	for name, kind := range kinds {
		t.Run(name, func(t *testing.T) { kind.Ranging(t, 1, 5, 8, 9, 16, 17, 30, 110) })
	}
	for name, hash := range tabletest.Hashes {
		t.Run(name, func(t *testing.T) {
			plainKind.UseHash(t, hash)
			plainKind.Ranging(t, 16, 20, 110)
			boxedKind.Ranging(t, 50)
		})
	}
}

// TestRangingOverSegments starts just before doublings, and in their middle.
func TestRangingOverSegments(t *testing.T) {
	for size, unsplit := range map[int]int{435: 0, 867: 0, 870: 1, 1731: 0, 1750: 2} {
		if table := filled(new(Name[wide]), size).state.table; table.unsplit != unsplit || unsplit == 0 && table.limit != size {
			t.Errorf("%d keys leave %d segments to split, and the limit at %d", size, table.unsplit, table.limit)
		}
		wideKind.Ranging(t, size)
	}
	t.Run("long chains", func(t *testing.T) {
		wideKind.UseHash(t, func(seed, word uint64) uint64 { return tabletest.Mix(seed, word%40) })
		wideKind.Ranging(t, 870)
	})
}
