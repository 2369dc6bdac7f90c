//go:build race

package user

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// races each return a read and a write.
var races = map[string]func(m *Texts[int]) (read, write func()){
	"Get and Put": func(m *Texts[int]) (_, _ func()) {
		return func() { m.Get("absent") }, func() { m.Put("1", 2) }
	},
	"GetBatch and Delete": func(m *Texts[int]) (_, _ func()) {
		return func() { m.GetBatch([]int{0}, []bool{false}, []string{"absent"}) }, func() { m.Delete("1") }
	},
	"range and Clear": func(m *Texts[int]) (_, _ func()) {
		return func() { m.Keys()(func(string) bool { return false }) }, m.Clear
	},
	"Get and a write through Upsert": func(m *Texts[int]) (_, _ func()) {
		value, _ := m.Upsert("1")
		return func() { sink, _ = m.Get("1") }, func() { *value = 2 }
	},
	"Has and Put of integers": func(*Texts[int]) (_, _ func()) {
		m := NewInts(100)
		return func() { m.Has(1) }, func() { m.Put(2, 2) }
	},
}

var sink int

// TestDetectorSeesRaces runs itself again for each race.
func TestDetectorSeesRaces(t *testing.T) {
	if race := races[os.Getenv("MAP_RACE")]; race != nil {
		for range 10 { // the detector remembers only four accesses to a word, so it can miss one race
			m, done := NewTexts[int](100), make(chan bool)
			m.Put("1", 1)
			read, write := race(m)
			go func() { read(); close(done) }()
			time.Sleep(20 * time.Millisecond) // the detector knows of no order from this
			write()
			<-done
		}
		return
	}
	for name := range races {
		cmd := exec.Command(os.Args[0], "-test.run=^TestDetectorSeesRaces$")
		cmd.Env = append(os.Environ(), "MAP_RACE="+name, "GORACE=halt_on_error=1")
		if out, _ := cmd.CombinedOutput(); !strings.Contains(string(out), "DATA RACE") {
			t.Errorf("%s: the detector saw nothing:\n%s", name, out)
		}
	}
}
