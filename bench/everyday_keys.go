package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/hashgen-go/hashgen/bench/subject"
)

// A keyKind is a kind of key that people keep in maps, and the maps that take it.
type keyKind[K comparable] struct {
	name   string
	stalls bool                   // Go copies it in overlapping parts, so a copy of a copy is slow
	next   func(rng *rand.Rand) K // a random key, which may repeat
	copies func(keys []K)         // replaces keys by equal ones that share no memory with them

	builtin, ours, generic jobs[K]
	borrow                 *jobs[K] // for strings
	peers                  []peer[K]
}

type peer[K comparable] struct {
	name string
	jobs[K]
}

var integerKeys = keyKind[uint64]{
	name: "uint64", next: (*rand.Rand).Uint64, copies: func([]uint64) {},
	builtin: builtinIntJobs, ours: mapIntJobs, generic: genericIntJobs,
	peers: []peer[uint64]{{"cockroachdb/swiss", swissIntJobs}, {"kamstrup/intmap", intmapIntJobs}},
}

var pairKeys = keyKind[subject.Pair]{
	name: "two-field struct", copies: func([]subject.Pair) {},
	next: func(rng *rand.Rand) subject.Pair {
		return subject.Pair{Tenant: rng.Uint32N(1000), Object: rng.Uint64N(1 << 40)}
	},
	builtin: builtinPairJobs, ours: mapPairJobs, generic: genericPairJobs,
	peers: []peer[subject.Pair]{{"cockroachdb/swiss", swissPairJobs}},
}

var flowKeys = keyKind[subject.Flow]{
	name: "14-byte struct", stalls: true, copies: func([]subject.Flow) {},
	next: func(rng *rand.Rand) subject.Flow {
		x := rng.Uint64()
		return subject.Flow{
			From: [4]byte{10, 0, byte(x), byte(x >> 8)}, To: [4]byte{192, 168, 1, byte(x >> 16)},
			FromPort: uint16(x>>32) | 1<<15, ToPort: []uint16{53, 80, 443, 8080}[x>>62], Protocol: 6,
		}
	},
	builtin: builtinFlowJobs, ours: mapFlowJobs, generic: genericFlowJobs,
	peers: []peer[subject.Flow]{{"cockroachdb/swiss", swissFlowJobs}},
}

// No list has the millions of words that the large maps take, so those get
// words with a prefix too.
var wordKeys = textKind("English word", func(rng *rand.Rand) string {
	return strings.Clone(pick(rng, "", "", "", "", "", "", "", "", "un", "re", "de", "co", "in", "bi") + dictionary().pick(rng))
})

var pathKeys = textKind("URL path", func(rng *rand.Rand) string {
	return fmt.Sprintf("/api/v%d/%s/%d/%s/%s", 1+rng.IntN(3), pick(rng, "users", "accounts", "projects", "organizations"), rng.IntN(10_000_000),
		pick(rng, "orders", "settings", "documents", "attachments"), dictionary().pick(rng))
})

func textKind(name string, next func(*rand.Rand) string) keyKind[string] {
	return keyKind[string]{
		name: name, next: next,
		copies: func(keys []string) { // side by side, as if cut from some input
			all := strings.Clone(strings.Join(keys, ""))
			for i, key := range keys {
				keys[i], all = all[:len(key)], all[len(key):]
			}
		},
		builtin: builtinTextJobs, ours: mapTextJobs, borrow: &borrowTextJobs, generic: genericTextJobs,
		peers: []peer[string]{{"cockroachdb/swiss", swissTextJobs}},
	}
}

func pick[T any](rng *rand.Rand, from ...T) T { return from[rng.IntN(len(from))] }

// A wordList has no pointer for each word, which the collector would have to scan.
type wordList struct {
	text   string
	starts []int32 // of the lines, and of what would follow the last
}

func (l wordList) pick(rng *rand.Rand) string {
	i := rng.IntN(len(l.starts) - 1)
	return strings.TrimSpace(l.text[l.starts[i]:l.starts[i+1]])
}

var dictionary = sync.OnceValue(func() wordList {
	text, err := os.ReadFile(*words)
	l := wordList{string(text), []int32{0}}
	for line := range strings.Lines(l.text) {
		l.starts = append(l.starts, l.starts[len(l.starts)-1]+int32(len(line)))
	}
	if err != nil || len(l.starts) < 500_000 {
		log.Fatalf("-words %s is missing or has under 500,000 words; install Debian's wamerican-insane, or name such a list", *words)
	}
	return l
})

// distinct returns n different keys, in random order.
func (k keyKind[K]) distinct(n int) []K {
	rng, seen, keys := rand.New(rand.NewPCG(seed, uint64(n))), make(map[K]bool, n), make([]K, 0, n)
	for len(keys) < n {
		if key := k.next(rng); !seen[key] {
			seen[key], keys = true, append(keys, key)
		}
	}
	return keys
}

// workload returns n keys, and queries that are copies. Keys and misses are
// made in turn, so that they are alike.
func (k keyKind[K]) workload(n int) workload[K] {
	var halves [2][]K
	for i, key := range k.distinct(2 * n) {
		halves[i%2] = append(halves[i%2], key)
	}
	w := newWorkload(slices.Concat(halves[:]...))
	k.copies(w.hits)
	k.copies(w.misses)
	return w
}
