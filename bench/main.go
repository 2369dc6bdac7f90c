// Bench prints how generated code compares with hand-written code, the generic
// runtime, the standard library and peers, as Markdown.
package main

//go:generate go run ./spell

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
)

var (
	rounds = flag.Int("rounds", 15, "rounds in which the rivals take turns")
	docs   = flag.Bool("docs", false, "also write the results into the README and docs/")
	words  = flag.String("words", "/usr/share/dict/american-english-insane", "a `file` of English words, one to a line")
	prose  = flag.String("text", "/usr/share/dictd/gcide.dict.dz", "a gzip `file` of English text")
	most   = flag.Int("most", math.MaxInt, "leave out the cells of -table map with more `keys` than this")
	only   = flag.String("run", "", "run only the sections whose titles match this `regexp`")
	avx512 = flag.Bool("avx512", false, "run only the sections that AVX-512 changes; with -docs, write them to a page of their own")
)

// out is where the tables go: the terminal, and a copy for the docs.
var (
	tables strings.Builder
	out    = io.MultiWriter(os.Stdout, &tables)
)

func printf(format string, args ...any) {
	if _, err := fmt.Fprintf(out, format, args...); err != nil {
		log.Fatal(err)
	}
}

var sections = []struct {
	title string
	run   func()
}{
	{"`map`, uint64 keys", func() { everyday(integerKeys) }},
	{"`map`, English words", func() { everyday(wordKeys) }},
	{"`map`, URL paths", func() { everyday(pathKeys) }},
	{"`map`, structs of a uint32 and a uint64", func() { everyday(pairKeys) }},
	{"`map`, 14-byte structs", func() { everyday(flowKeys) }},
	{"`map`, counting the words of a text", wordCounts},
	{"`map`, other keys", otherKeys},
	{"`map`, tiny", tinyEveryday},
	{"`map`, memory and pauses", everydayCosts},
	{"`map`, patterned keys", patternedKeys},
	{"Integer hashes", integerHashes},
	{"Strings", stringHashes},
	{"Composite keys", compositeHashes},
	{"Textbook maps of uint64 to uint64", integerMaps},
	{"Tiny textbook maps", tinyMaps},
	{"`linear` with keys of 20 to 28 bytes", stringMaps},
	{"Batch lookups in `linear`", batchLookups},
	{"Deletion and iteration in textbook maps", deletionAndIteration},
	{"Memory and pauses of textbook maps", mapCosts},
	{"Static tables", perfectTables},
	{"Static tables of a dictionary", dictionaryTables},
	{"Filters", filters},
	{"Sketches", sketches},
}

// avx512Sections are those whose speed is mostly that of a vector kernel.
var avx512Sections = []string{"Integer hashes", "Strings", "Filters", "Sketches"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	match, err := regexp.Compile("(?i)" + *only)
	if err != nil || *rounds < 1 || *docs && (*only != "" || *most != math.MaxInt) {
		log.Fatal("-run takes a regular expression, -rounds a positive number, and -docs needs every section")
	}
	if *avx512 && !hasAVX512 {
		log.Fatal("-avx512 needs a CPU with AVX-512; leave it out")
	}
	printf("%s\n", machine())
	for _, s := range sections {
		if match.MatchString(s.title) && (!*avx512 || slices.Contains(avx512Sections, s.title)) {
			printf("\n### %s\n", s.title)
			s.run()
		}
	}
	fmt.Printf("\n### Losses\n\n%s", losses(tables.String()))
	if *docs {
		if err := publish(tables.String()); err != nil {
			log.Fatal(err)
		}
	}
}

func header(columns ...string) {
	printf("\n")
	row(columns...)
	printf("| --- |%s\n", strings.Repeat(" ---: |", len(present(columns))-1))
}

func row(cells ...string) { printf("| %s |\n", strings.Join(present(cells), " | ")) }

// nanos writes a time to about three digits.
func nanos(ns float64) string {
	switch {
	case ns < 1:
		return fmt.Sprintf("%.3f", ns)
	case ns < 10:
		return fmt.Sprintf("%.2f", ns)
	}
	return fmt.Sprintf("%.1f", ns)
}

// speedup writes how many times faster ours is than theirs.
func speedup(theirs, ours float64) string {
	if ratio := theirs / ours; ratio < 0.095 {
		return fmt.Sprintf("%.3fx", ratio)
	} else if ratio < 10 {
		return fmt.Sprintf("%.2fx", ratio)
	}
	return fmt.Sprintf("%.0fx", theirs/ours)
}

// count writes a number with commas.
func count(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}
