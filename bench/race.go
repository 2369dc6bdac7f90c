package main

import (
	"runtime"
	"slices"
	"time"
)

// A rival is one way to do a job.
type rival struct {
	name string
	run  func()
}

// times holds nanoseconds per operation, by rival.
type times map[string]float64

// best returns the time of the fastest of some rivals.
func (t times) best(names ...string) float64 {
	var all []float64
	for _, name := range names {
		all = append(all, t.of(name))
	}
	return slices.Min(all)
}

func (t times) of(name string) float64 {
	ns, ok := t[name]
	if !ok {
		panic("no rival is called " + name)
	}
	return ns
}

func (t times) ratio(theirs, ours string) float64 { return t.of(theirs) / t.of(ours) }

// row prints the time of "ours", and its speed against each of some rivals.
func (t times) row(title string, rivals ...string) {
	cells := []string{title, nanos(t.of("ours"))}
	for _, name := range rivals {
		cells = append(cells, speedup(t.of(name), t.of("ours")))
	}
	row(cells...)
}

// race times rivals that each do ops operations a run. They take turns, in
// rounds of a few milliseconds, and each gets the median of its rounds.
func race(ops int, rivals ...rival) times { return raceFor(*rounds, ops, rivals...) }

func raceFor(rounds, ops int, rivals ...rival) times {
	return raceInTurns(rounds, 3*time.Millisecond, func() {}, ops, rivals)
}

// raceAllocating is for rivals that make garbage. Each starts its turn on a
// clean heap, and the turn is long enough to pay for its own collections.
func raceAllocating(rounds, ops int, rivals ...rival) times {
	return raceInTurns(rounds, 20*time.Millisecond, runtime.GC, ops, rivals)
}

func raceInTurns(rounds int, turn time.Duration, prepare func(), ops int, rivals []rival) times {
	runtime.GC()
	runs := make([]int, len(rivals))
	for i, r := range rivals {
		for start := time.Now(); time.Since(start) < turn; runs[i]++ {
			r.run()
		}
	}
	samples := make([][]float64, len(rivals))
	for range rounds {
		for i, r := range rivals {
			if prepare(); runs[i] > 1 {
				r.run() // to take the cache back from the last rival
			}
			start := time.Now()
			for range runs[i] {
				r.run()
			}
			samples[i] = append(samples[i], float64(time.Since(start))/float64(runs[i]*ops))
		}
	}
	result := times{}
	for i, r := range rivals {
		slices.Sort(samples[i])
		result[r.name] = samples[i][rounds/2]
	}
	return result
}

// medians returns each rival's median over some races.
func medians(races []times) times {
	result := times{}
	for name := range races[0] {
		var all []float64
		for _, t := range races {
			all = append(all, t.of(name))
		}
		slices.Sort(all)
		result[name] = all[len(all)/2]
	}
	return result
}
