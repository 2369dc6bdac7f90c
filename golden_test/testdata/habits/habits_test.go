package user

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// A table is a pointer to a generated map T.
type table[T, K, V any] interface {
	*T
	Len() int
	Get(K) (V, bool)
	Has(K) bool
	Put(K, V)
	Upsert(K) (*V, bool)
	Delete(K) bool
	GetBatch([]V, []bool, []K)
	All() iter.Seq2[K, V]
	Keys() iter.Seq[K]
	Values() iter.Seq[V]
	Grow(int)
	Rehash()
	Clear()
	Clone() *T
}

type set[T any] interface {
	*T
	Add(int) bool
	Len() int
	All() iter.Seq[int]
}

func checkKind[I, T, S, A, N any, PI table[I, uint64, uint64], PT table[T, string, Node], PS set[S], PA table[A, Tagged, int], PN table[N, *Node, int]](t *testing.T) {
	t.Run("nil", checkNil[I, PI])
	t.Run("any key", checkTakingAnyKey[I, PI])
	t.Run("race", checkRace[I, PI])
	t.Run("encoding", checkEncoding[T, PT])
	t.Run("set encoding", checkSetEncoding[S, PS])
	t.Run("interfaces", checkInterfaces[A, PA])
	t.Run("pointers", checkPointers[N, PN])
}

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return ""
}

func typeName[T any]() string { return strings.TrimPrefix(fmt.Sprintf("%T", new(T)), "*user.") }

func checkNil[T any, P table[T, uint64, uint64]](t *testing.T) {
	var m P
	m.Clear()
	m.Rehash()
	m.Grow(0)
	values, found := []uint64{1}, []bool{true}
	m.GetBatch(values, found, []uint64{0})
	value, ok := m.Get(0)
	if m.Len() != 0 || value != 0 || ok || m.Has(0) || m.Delete(0) || values[0] != 0 || found[0] || slices.Collect(m.Keys()) != nil || slices.Collect(m.Values()) != nil {
		t.Error("a nil table is not empty")
	}
	clone := P(m.Clone())
	if clone.Put(1, 1); clone.Len() != 1 {
		t.Error("the clone of a nil table cannot be used")
	}
	for _, add := range []func(){func() { m.Put(0, 0) }, func() { m.Upsert(0) }, func() { m.Grow(1) }} {
		if got := panicOf(add); !strings.Contains(got, typeName[T]()+": cannot add to a nil table") {
			t.Errorf("adding to a nil table gives %q", got)
		}
	}
}

// checkTakingAnyKey runs a cache that evicts the first key of a range.
func checkTakingAnyKey[T any, P table[T, uint64, uint64]](t *testing.T) {
	const size, steps = 1000, 20_000
	m := P(new(T))
	for key := range uint64(steps) {
		if m.Len() == size {
			for key := range m.Keys() {
				m.Delete(key)
				break
			}
		}
		m.Put(key, key)
	}
	recent := 0
	for key := range m.Keys() {
		if key >= steps-size {
			recent++
		}
	}
	if recent < 520 || recent > 740 { // a uniform choice keeps 632
		t.Errorf("the cache kept %d of the last %d keys", recent, size)
	}
	if textbook := typeName[T]() != "Ints0"; textbook && !slices.Equal(slices.Collect(m.Keys()), slices.Collect(m.Keys())) {
		t.Error("two ranges with no change between them have different orders")
	}
}

func checkInterfaces[T any, P table[T, Tagged, int]](t *testing.T) {
	bad, node := Tagged{1, []int{1}}, new(Node)
	want := panicOf(func() { _ = map[Tagged]int{{}: 1}[bad] })
	const cause = "unhashable type" // the rest of the message varies with the size of the map
	if !strings.Contains(want, cause) {
		t.Fatalf("the built-in map gives %q", want)
	}
	for _, size := range []int{0, 3, 100} {
		m := P(new(T))
		for i := range size {
			m.Put(Tagged{1, i}, i)
		}
		for name, use := range map[string]func(){
			"Get": func() { m.Get(bad) }, "Put": func() { m.Put(bad, 1) }, "Upsert": func() { m.Upsert(bad) }, "Delete": func() { m.Delete(bad) },
			"GetBatch": func() { m.GetBatch(make([]int, 1), make([]bool, 1), []Tagged{bad}) },
		} {
			if got := panicOf(use); !strings.Contains(got, cause) {
				t.Errorf("%s of a slice, among %d keys, gives %q", name, size, got)
			}
		}
		if got := panicOf(func() { m.Put(Tagged{1, math.NaN()}, 1) }); !strings.Contains(got, "NaN") {
			t.Errorf("adding a NaN gives %q", got)
		}
		distinct := []any{nil, int8(7), uint8(7), "7", 7.0, node, new(Node), Node{"7"}}
		for i, value := range distinct {
			m.Put(Tagged{2, value}, i)
		}
		m.Put(Tagged{2, 0.0}, 9)
		a, _ := m.Get(Tagged{2, Node{strings.Clone("7")}})
		b, _ := m.Get(Tagged{2, node})
		c, _ := m.Get(Tagged{2, math.Copysign(0, -1)})
		if m.Len() != size+len(distinct)+1 || a != 7 || b != 5 || c != 9 {
			t.Errorf("after the panics there are %d keys, and the values %d, %d and %d", m.Len(), a, b, c)
		}
	}
}

// checkPointers stores the addresses of local variables, which must then never move.
func checkPointers[T any, P table[T, *Node, int]](t *testing.T) {
	m := P(new(T))
	m.Put(nil, -1)
	var descend func(depth int)
	descend = func(depth int) {
		var stored, twin Node
		m.Put(&stored, depth)
		if depth < 3000 {
			descend(depth + 1) // the stack grows, and so moves
		} else {
			runtime.GC()
		}
		if got, ok := m.Get(&stored); !ok || got != depth || m.Has(&twin) {
			t.Fatalf("at depth %d, Get gives %d, %v, and an equal node is found: %v", depth, got, ok, m.Has(&twin))
		}
	}
	if descend(0); !m.Has(nil) {
		t.Error("nil is lost")
	}
}

// TestLocalsEscape is checkPointers with direct calls, where only the compiler's
// view of the methods sends the variable to the heap.
func TestLocalsEscape(t *testing.T) {
	m, linear := NewNodes0(100), NewNodes1(100)
	for name, use := range map[string]func(){
		"map's Put":    func() { var n Node; m.Put(&n, 1); m.Delete(&n) },
		"map's Upsert": func() { var n Node; m.Upsert(&n); m.Delete(&n) },
		"linear's Put": func() { var n Node; linear.Put(&n, 1); linear.Delete(&n) },
	} {
		if testing.AllocsPerRun(10, use) != 1 {
			t.Errorf("%s stored the address of a variable on the stack", name)
		}
	}
}
