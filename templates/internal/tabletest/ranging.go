package tabletest

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// A loop is ranges over a table whose body changes it.
type loop struct {
	*pair
	rng    *rand.Rand
	change func(l *loop, current uint64)
	oneIn  int               // turns, on average, makes the change
	size   int               // of the table at the start
	next   uint64            // the first key that has never been put
	costly int               // changes left that touch every key
	due    []map[uint64]bool // for each range under way, the keys that it still owes
}

type change struct {
	name   string
	costly bool
	apply  func(l *loop, current uint64)
}

var changes = []change{
	{"add one", false, func(l *loop, _ uint64) { l.add(1) }},
	{"overwrite", false, func(l *loop, _ uint64) { l.put(l.anyKey(), l.rng.Uint64()) }},
	{"delete current", false, func(l *loop, current uint64) { l.remove(current) }},
	{"delete another", false, func(l *loop, _ uint64) { l.remove(l.anyKey()) }},
	{"replace current", false, func(l *loop, current uint64) { l.remove(current); l.put(current, l.rng.Uint64()) }},
	{"replace another", false, func(l *loop, _ uint64) { key := l.anyKey(); l.remove(key); l.put(key, l.rng.Uint64()) }},
	{"add some", true, func(l *loop, _ uint64) { l.add(l.size/50 + 9) }},
	{"double", true, func(l *loop, _ uint64) { l.add(l.size + l.rng.IntN(l.size+20)) }},
	{"overwrite all", true, func(l *loop, _ uint64) { l.overwrite() }},
	{"delete all", true, func(l *loop, _ uint64) { l.keep(0) }},
	{"clear", true, func(l *loop, _ uint64) { l.empty() }},
	{"clear and refill", true, func(l *loop, _ uint64) { l.empty(); l.overwrite() }},
	{"rehash", true, func(l *loop, _ uint64) { l.m.Rehash() }},
	{"rehash and overwrite", true, func(l *loop, _ uint64) { l.m.Rehash(); l.overwrite() }},
	{"shrink", true, func(l *loop, _ uint64) { l.keep(5); l.m.Rehash() }},
	{"reserve", true, func(l *loop, _ uint64) { l.m.Grow(2*l.size + 9); l.overwrite() }},
	{"double and rehash", true, func(l *loop, _ uint64) { l.add(l.size + 9); l.m.Rehash(); l.remove(l.anyKey()) }},
	{"nest", true, func(l *loop, _ uint64) { l.run() }},
}

// Ranging holds a table to the language's rules for ranging over a map, with each
// kind of change in the loop and then all of them mixed. The table starts with
// each of the given numbers of keys.
func (k Kind) Ranging(t *testing.T, sizes ...int) {
	for _, size := range sizes {
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			rng, rounds := rand.New(rand.NewPCG(uint64(size), 2)), 1+min(200/size, 10)
			if k.brief() {
				rounds = 1 + rounds/5
			}
			try := func(t *testing.T, change func(*loop, uint64), oneIn, costly int) {
				l := &loop{pair: k.pair(t, k.Seeded(0, rng.Uint64())), rng: rng, change: change, oneIn: oneIn, size: size, costly: costly}
				for range size {
					l.add(1)
					l.m.Spoil()
				}
				l.run()
				l.verify()
			}
			for _, c := range changes {
				t.Run(c.name, func(t *testing.T) {
					for range rounds {
						try(t, c.make, 1+rng.IntN(2)*rng.IntN(1+size/4), 2)
					}
				})
			}
			for range 6 * rounds {
				try(t, func(l *loop, current uint64) { changes[rng.IntN(len(changes))].make(l, current) }, 1+rng.IntN(1+size/10), 4)
			}
		})
	}
}

func (c change) make(l *loop, current uint64) {
	if c.costly {
		if l.costly == 0 {
			return
		}
		l.costly--
	}
	c.apply(l, current)
}

// run ranges over the table once.
func (l *loop) run() {
	due, seen := make(map[uint64]bool, len(l.model)), make(map[uint64]bool, len(l.model))
	for key := range l.model {
		due[key] = true
	}
	l.due = append(l.due, due)
	for key, value := range l.m.All() {
		if want, present := l.model[key]; !present || value != want || seen[key] {
			l.t.Fatalf("the range gave %d: %d; the model has %d, %v; seen before: %v", key, value, want, present, seen[key])
		}
		seen[key] = true
		delete(due, key)
		if l.rng.IntN(l.oneIn) == 0 {
			l.change(l, key)
		}
	}
	l.due = l.due[:len(l.due)-1]
	for key := range due {
		l.t.Fatalf("the range missed %d keys, such as %d", len(due), key)
	}
}

func (l *loop) anyKey() uint64 { return l.rng.Uint64N(l.next) }

func (l *loop) add(n int) {
	for range n {
		l.put(l.next, l.rng.Uint64())
		l.next++
	}
}

// overwrite puts every key that there has been.
func (l *loop) overwrite() {
	for key := range l.next {
		l.put(key, l.rng.Uint64())
	}
}

func (l *loop) remove(key uint64) {
	l.delete(key)
	for _, due := range l.due {
		delete(due, key)
	}
}

// keep deletes every key from n up.
func (l *loop) keep(n uint64) {
	for key := n; key < l.next; key++ {
		l.remove(key)
	}
}

func (l *loop) empty() {
	l.clear()
	for _, due := range l.due {
		clear(due)
	}
}
