package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/hashgen-go/hashgen/bench/subject"
)

// A cutText is a text, and where its words are. It has no pointer for each word.
type cutText struct {
	text  []byte
	words []wordSpan
}

type wordSpan struct{ start, end int32 }

// readText reads -text. A word is a run of ASCII letters.
func readText() cutText {
	var t cutText
	file, err := os.Open(*prose)
	var unzipped *gzip.Reader
	if err == nil {
		unzipped, err = gzip.NewReader(file)
	}
	if err == nil {
		t.text, err = io.ReadAll(unzipped)
	}
	if err != nil {
		log.Fatalf("-text: %v; install Debian's dict-gcide, or name a gzip file of text", err)
	}
	start := 0
	for i, b := range t.text {
		if lower := b | 0x20; lower >= 'a' && lower <= 'z' {
			continue
		}
		if i > start {
			t.words = append(t.words, wordSpan{int32(start), int32(i)})
		}
		start = i + 1
	}
	return t
}

func (t cutText) countBuiltin() int {
	counts := map[string]*int{}
	for _, span := range t.words {
		word := t.text[span.start:span.end]
		n := counts[string(word)]
		if n == nil {
			n = new(int)
			counts[string(word)] = n
		}
		*n++
	}
	return len(counts)
}

func (t cutText) countOurs() int {
	counts := new(subject.TextMap)
	for _, span := range t.words {
		n, _ := counts.UpsertBytes(t.text[span.start:span.end])
		*n++
	}
	return counts.Len()
}

// wordCounts counts words that have been cut already, in maps that start empty.
func wordCounts() {
	whole := readText()
	var g grid
	header("Words", "distinct", "ns a word", "against `map[string]*int`")
	for _, n := range []int{20_000, 200_000, 2_000_000, len(whole.words)} {
		if n > *most || n > len(whole.words) {
			continue
		}
		from := (len(whole.words) - n) / 2
		t := cutText{whole.text, whole.words[from : from+n]}
		distinct := t.countOurs()
		if distinct != t.countBuiltin() {
			log.Fatal("the two maps found different numbers of words")
		}
		result := raceAllocating(*rounds, n, rival{"builtin", func() { t.countBuiltin() }}, rival{"map", func() { t.countOurs() }})
		row(count(n), count(distinct), nanos(result.of("map")), speedup(result.of("builtin"), result.of("map")))
		g.races = append(g.races, result)
	}
	g.feature("`map`, counting the words of a text", "`map[string]*int`")
}

// soleHolders compares maps that are all that keeps their keys alive.
func soleHolders() {
	n := min(1_000_000, *most)
	header(count(n)+" keys that only the map holds", "bytes each", "memory: the built-in map's over ours", "a collection, ms", "collection: the built-in map's over ours")
	for _, length := range []int{9, 36} {
		ours := holdingCost(ourFiller[string, uint64, subject.TextMap], n, length)
		theirs := holdingCost(builtinFiller[string, uint64], n, length)
		row(fmt.Sprintf("%d bytes to uint64", length), fmt.Sprintf("%.1f", ours.bytes), speedup(theirs.bytes, ours.bytes),
			fmt.Sprintf("%.2f", ours.collection*1000), speedup(theirs.collection, ours.collection))
	}
}

type holding struct {
	bytes      float64 // for each key
	collection float64 // seconds for the whole heap
}

func holdingCost(fresh filler[string], n, length int) holding {
	liveBytes() // a first collection leaves what pools and finalizers hold
	before, put := liveBytes(), fresh()
	for i := range n {
		put(fmt.Sprintf("%0*d", length, i))
	}
	bytes := liveBytes() - before
	collections := make([]float64, *rounds)
	for i := range collections {
		start := time.Now()
		runtime.GC()
		collections[i] = time.Since(start).Seconds()
	}
	runtime.KeepAlive(put)
	slices.Sort(collections)
	return holding{bytes / float64(n), collections[len(collections)/2]}
}
