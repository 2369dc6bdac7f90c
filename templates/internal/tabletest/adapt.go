package tabletest

import "iter"

// A Map is the methods of a generated table M with the statistics S.
type Map[K, V, S, M any] interface {
	Len() int
	Has(K) bool
	Get(K) (V, bool)
	Put(K, V)
	Upsert(K) (*V, bool)
	Delete(K) bool
	GetBatch([]V, []bool, []K)
	All() iter.Seq2[K, V]
	Keys() iter.Seq[K]
	Values() iter.Seq[V]
	Clear()
	Grow(int)
	Rehash()
	Clone() M
	Stats() S
}

// A Set is the methods that only sets have. A body has them beside those of a
// Map, and the suite then uses them too.
type Set[K any] interface {
	Add(K) bool
	HasBatch([]bool, []K)
}

// A Codec turns numbers into keys or values, and back. The zero value of a
// table's value type must stand for 0.
type Codec[T any] struct {
	Encode func(uint64) T
	Decode func(T) uint64
}

// Codecs for numbers as they are, and for values without a size.
var (
	Numbers = Codec[uint64]{func(n uint64) uint64 { return n }, func(n uint64) uint64 { return n }}
	Nothing = Codec[struct{}]{func(uint64) struct{} { return struct{}{} }, func(struct{}) uint64 { return 0 }}
)

// Words is the codec for arrays. A copy that is cut short decodes to another number.
func Words[T ~[16]uint64 | ~[17]uint64 | ~[128]uint64 | ~[600]uint64]() Codec[T] {
	return Codec[T]{
		func(n uint64) (words T) { words[0], words[len(words)-1] = n, n; return words },
		func(words T) uint64 { return 3*words[0] - 2*words[len(words)-1] },
	}
}

// A Subject describes a type of table M.
type Subject[K, V, M any] struct {
	New    func(capacity int) M
	Seeded func(capacity int, seed uint64) M
	Key    Codec[K]
	Value  Codec[V]

	// The rest is optional.
	Check    func(M) error   // tests the invariants
	MissCost func(M) float64 // the mean steps in which a key is found absent
	Spoil    func(M)         // gives a table a bad function; it is called between operations
}

// Adapt returns the Kind of a subject whose type has the given name.
func Adapt[K, V any, S ~Stats, T any, M interface {
	*T
	Map[K, V, S, M]
}](name string, s Subject[K, V, M]) Kind {
	wrap := func(m M) Table { return adapter[K, V, S, M]{m, &s} }
	return Kind{
		Name:   name,
		Zero:   func() Table { return wrap(new(T)) },
		New:    func(capacity int) Table { return wrap(s.New(capacity)) },
		Seeded: func(capacity int, seed uint64) Table { return wrap(s.Seeded(capacity, seed)) },
		Stored: func(value uint64) uint64 { return s.Value.Decode(s.Value.Encode(value)) },
	}
}

type adapter[K, V any, S ~Stats, M Map[K, V, S, M]] struct {
	m M
	s *Subject[K, V, M]
}

func (a adapter[K, V, S, M]) Len() int               { return a.m.Len() }
func (a adapter[K, V, S, M]) Has(key uint64) bool    { return a.m.Has(a.s.Key.Encode(key)) }
func (a adapter[K, V, S, M]) Delete(key uint64) bool { return a.m.Delete(a.s.Key.Encode(key)) }
func (a adapter[K, V, S, M]) Clear()                 { a.m.Clear() }
func (a adapter[K, V, S, M]) Grow(n int)             { a.m.Grow(n) }
func (a adapter[K, V, S, M]) Rehash()                { a.m.Rehash() }
func (a adapter[K, V, S, M]) Clone() Table           { return adapter[K, V, S, M]{a.m.Clone(), a.s} }
func (a adapter[K, V, S, M]) Stats() Stats           { return Stats(a.m.Stats()) }

func (a adapter[K, V, S, M]) Get(key uint64) (uint64, bool) {
	value, ok := a.m.Get(a.s.Key.Encode(key))
	return a.s.Value.Decode(value), ok
}

func (a adapter[K, V, S, M]) Put(key, value uint64) {
	a.m.Put(a.s.Key.Encode(key), a.s.Value.Encode(value))
}

func (a adapter[K, V, S, M]) Increment(key uint64) (uint64, bool) {
	value, existed := a.m.Upsert(a.s.Key.Encode(key))
	old := a.s.Value.Decode(*value)
	*value = a.s.Value.Encode(old + 1)
	return old, existed
}

func (a adapter[K, V, S, M]) Add(key uint64) bool {
	if set, ok := any(a.m).(Set[K]); ok {
		return set.Add(a.s.Key.Encode(key))
	}
	_, existed := a.m.Upsert(a.s.Key.Encode(key))
	return !existed
}

func (a adapter[K, V, S, M]) GetBatch(values []uint64, found []bool, keys []uint64) {
	encoded := a.s.Value.encodeAll(values)
	defer func() { // so that it shows what was written before a panic
		for i, value := range encoded {
			values[i] = a.s.Value.Decode(value)
		}
	}()
	a.m.GetBatch(encoded, found, a.s.Key.encodeAll(keys))
}

func (a adapter[K, V, S, M]) HasBatch(found []bool, keys []uint64) {
	if set, ok := any(a.m).(Set[K]); ok {
		set.HasBatch(found, a.s.Key.encodeAll(keys))
	} else {
		a.m.GetBatch(make([]V, len(keys)), found, a.s.Key.encodeAll(keys))
	}
}

func (a adapter[K, V, S, M]) All() iter.Seq2[uint64, uint64] {
	return func(yield func(uint64, uint64) bool) {
		a.m.All()(func(key K, value V) bool { return yield(a.s.Key.Decode(key), a.s.Value.Decode(value)) })
	}
}

func (a adapter[K, V, S, M]) Keys() iter.Seq[uint64]   { return a.s.Key.decodeAll(a.m.Keys()) }
func (a adapter[K, V, S, M]) Values() iter.Seq[uint64] { return a.s.Value.decodeAll(a.m.Values()) }

func (a adapter[K, V, S, M]) Check() error {
	if a.s.Check == nil {
		return nil
	}
	return a.s.Check(a.m)
}

func (a adapter[K, V, S, M]) MissCost() float64 {
	if a.s.MissCost == nil {
		return 0
	}
	return a.s.MissCost(a.m)
}

func (a adapter[K, V, S, M]) Spoil() {
	if a.s.Spoil != nil {
		a.s.Spoil(a.m)
	}
}

func (c Codec[T]) encodeAll(numbers []uint64) []T {
	all := make([]T, len(numbers))
	for i, n := range numbers {
		all[i] = c.Encode(n)
	}
	return all
}

func (c Codec[T]) decodeAll(all iter.Seq[T]) iter.Seq[uint64] {
	return func(yield func(uint64) bool) { all(func(x T) bool { return yield(c.Decode(x)) }) }
}
