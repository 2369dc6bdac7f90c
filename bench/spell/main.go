// Spell writes jobs_gen.go: the loops of everyday.go, once for each map. One
// generic copy would put an indirect call in what is timed.
package main

import (
	"bytes"
	_ "embed"
	"flag"
	"go/format"
	"log"
	"os"
	"text/template"
)

//go:embed jobs.go.tmpl
var source string

// A subject is a map of uint64 values, and the way its operations are written.
type subject struct {
	Func, Key, Type, New string
	Delete, All          string
	Builtin, Peer        bool // a peer has neither Upsert nor GetBatch
}

func builtin(name, key string) subject {
	return subject{Func: "builtin" + name, Key: key, Type: "map[" + key + "]uint64", New: "map[" + key + "]uint64{}", Builtin: true}
}

func ours(function, key, typeName string) subject {
	return subject{Func: function, Key: key, Type: "*subject." + typeName, New: "new(subject." + typeName + ")", Delete: "Delete", All: ".All()"}
}

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if the file is out of date")
	flag.Parse()
	var subjects []subject
	for _, k := range [][2]string{{"Int", "uint64"}, {"Text", "string"}, {"Pair", "subject.Pair"}, {"Flow", "subject.Flow"}} {
		name, key := k[0], k[1]
		subjects = append(subjects,
			builtin(name, key),
			ours("map"+name, key, name+"Map"),
			ours("generic"+name, key, name+"Generic[uint64]"),
			subject{Func: "swiss" + name, Key: key, Type: "*swiss.Map[" + key + ", uint64]", New: "swiss.New[" + key + ", uint64](0)", Delete: "Delete", All: ".All", Peer: true},
		)
	}
	subjects = append(subjects, ours("borrowText", "string", "TextBorrow"))
	for _, k := range [][2]string{{"Pointer", "*subject.Quad"}, {"Any", "any"}, {"Addr", "netip.Addr"}, {"Time", "time.Time"}} {
		subjects = append(subjects, builtin(k[0], k[1]), ours("map"+k[0], k[1], k[0]+"Map"))
	}
	subjects = append(subjects, subject{Func: "intmapInt", Key: "uint64", Type: "*intmap.Map[uint64, uint64]", New: "intmap.New[uint64, uint64](0)", Delete: "Del", All: ".All()", Peer: true})
	var out bytes.Buffer
	if err := template.Must(template.New("").Parse(source)).Execute(&out, subjects); err != nil {
		log.Fatal(err)
	}
	src, err := format.Source(out.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	if old, _ := os.ReadFile("jobs_gen.go"); *check && !bytes.Equal(old, src) { // a missing file differs too
		log.Fatal("jobs_gen.go is out of date; run go generate")
	} else if !*check {
		if err := os.WriteFile("jobs_gen.go", src, 0o666); err != nil {
			log.Fatal(err)
		}
	}
}
