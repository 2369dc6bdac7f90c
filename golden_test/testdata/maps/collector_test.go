package user

import (
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"
)

// A parcel is a value with a pointer at its end, after enough to have it boxed or not.
type parcel[Filling any] struct {
	_    Filling
	text *string
}

// deep calls f with so many frames on the stack.
func deep(frames int, f func()) {
	var frame [100]byte
	if frames > 0 {
		deep(frames-1, f)
	} else {
		f()
	}
	runtime.KeepAlive(frame)
}

// checkPressure has the map hold the only pointers to its keys and values, while
// the collector runs all the time and stacks move.
func checkPressure[F any](t *testing.T) {
	const keys = 3000
	rng, m, model := rand.New(rand.NewPCG(1, 2)), NewTextsSeed[parcel[F]](0, 1), map[uint64]bool{}
	verify := func(key string, value parcel[F]) {
		if !model[texts.Decode(key)] || *value.text != key+"!" {
			t.Errorf("%q has the value %q", key, *value.text)
		}
	}
	round := func() {
		var batch [100]string
		var values [100]parcel[F]
		var found [100]bool
		for i := range batch {
			n := rng.Uint64N(keys)
			if batch[i], model[n] = texts.Encode(n), rng.IntN(4) > 0; model[n] {
				text := texts.Encode(n) + "!"
				m.Put(texts.Encode(n), parcel[F]{text: &text})
			} else {
				m.Delete(batch[i])
			}
		}
		m.GetBatch(values[:], found[:], batch[:])
		for i, key := range batch {
			if found[i] != model[texts.Decode(key)] {
				t.Errorf("%q is present: %v", key, found[i])
			} else if found[i] {
				verify(key, values[i])
			}
		}
		turns := 0
		for key, value := range m.All() {
			if turns++; turns == 3 && rng.IntN(10) == 0 {
				m.Rehash()
				runtime.GC()
			} else if turns == 100 {
				break
			}
			deep(turns, func() { verify(key, value) })
		}
	}
	for i := 0; i < 120 && !t.Failed(); i++ {
		done := make(chan bool)
		go deep(i, func() { round(); close(done) })
		<-done
		if i%50 == 3 {
			m.Clear()
			clear(model)
		}
	}
	for key, value := range m.All() {
		verify(key, value)
	}
}

func TestCollectorPressure(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(1))
	checkPressure[int8](t)
	checkPressure[Large](t)
}

// checkFreed wants the keys and values that are removed to be collected.
func checkFreed[F any](t *testing.T, n int, constant bool, remove func(*Texts[parcel[F]], []int)) {
	m, live := new(Texts[parcel[F]]), new(atomic.Int64)
	if constant {
		m = colliding(NewTextsSeed[parcel[F]], 16)
	}
	for i := range n {
		key, text := new([32]byte), new(string)
		live.Add(2)
		runtime.SetFinalizer(key, func(*[32]byte) { live.Add(-1) })
		runtime.SetFinalizer(text, func(*string) { live.Add(-1) })
		m.Put(unsafe.String(&key[0], copy(key[:], strconv.Itoa(i))), parcel[F]{text: text})
	}
	remove(m, rand.New(rand.NewPCG(1, 2)).Perm(n))
	for try := 0; live.Load() > 0; try++ {
		if try == 2000 {
			t.Fatalf("%T keeps %d of %d keys and values alive", m, live.Load(), 2*n)
		}
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	runtime.KeepAlive(m)
}

func checkRemovals[F any](t *testing.T) {
	for _, n := range []int{8, 16, 400} {
		for _, constant := range []bool{false, true} {
			checkFreed(t, n, constant, func(m *Texts[parcel[F]], _ []int) { m.Clear() })
			checkFreed(t, n, constant, func(m *Texts[parcel[F]], order []int) {
				for _, i := range order {
					m.Delete(strconv.Itoa(i))
				}
			})
		}
	}
}

func TestRemovedEntriesAreFreed(t *testing.T) {
	checkRemovals[int8](t)
	checkRemovals[Large](t)
}

func scannedBytes() int {
	runtime.GC()
	sample := []metrics.Sample{{Name: "/gc/scan/heap:bytes"}}
	metrics.Read(sample)
	return int(sample[0].Value.Uint64())
}

func TestCollectorHasLittleToScan(t *testing.T) {
	before := scannedBytes()
	var ints Ints
	var paths Texts[Large]
	for i := range uint64(50_000) {
		ints.Put(i, i)
		paths.Put(dots[:i%100]+strconv.FormatUint(i, 10), Large{})
	}
	if scanned, all := scannedBytes()-before, ints.Stats().Bytes+paths.Stats().Bytes; scanned > all/100 {
		t.Errorf("%d of %d bytes are scanned", scanned, all)
	}
}
