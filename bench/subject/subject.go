// Package subject holds the generated code that the benchmarks time. This file,
// the only one that is written, has their keys and their ways to single paths.
package subject

//go:generate go run -C ../.. ./cmd/hashgen -config bench/subject/hashgen.yaml

// The composite keys that are measured.
type (
	UUID  [16]byte
	Tuple struct {
		Tenant, Object uint64
		Kind, Version  uint32
	}
	Quad struct{ A, B, C, D uint64 }
	Pair struct {
		Tenant uint32
		Object uint64
	}
	Flow struct { // 14 bytes, of which one is padding
		From, To         [4]byte
		FromPort, ToPort uint16
		Protocol         uint8
	}
)

// A Page is a large value.
type Page [1024]byte

// firstKernel returns a function that runs the first kernel, or nil if the CPU has none.
func firstKernel[K, R uint32 | uint64](best int, run func(int, []R, []K)) func([]R, []K) {
	if best == 0 {
		return nil
	}
	return func(dst []R, keys []K) { run(1, dst, keys) }
}

// AVX2 returns HashBatch as a CPU without AVX-512 runs it, or nil if this one cannot.
func (h *Shift) AVX2() func([]uint32, []uint64)  { return firstKernel(shift_kernel, h.run) }
func (h *Tab4) AVX2() func([]uint32, []uint32)   { return firstKernel(tab4_kernel, h.run) }
func (h *Poly4) AVX2() func([]uint32, []uint32)  { return firstKernel(poly4_kernel, h.run) }
func (h *Poly5) AVX2() func([]uint64, []uint64)  { return firstKernel(poly5_kernel, h.run) }
func (h *Wegman) AVX2() func([]uint32, []uint32) { return firstKernel(wegman_kernel, h.run) }

// Portable returns HashBatch with no kernel.
func (h *Shift) Portable() func([]uint32, []uint64)  { return h.loop }
func (h *Wegman) Portable() func([]uint32, []uint32) { return h.loop }
func (h *Tab8) Portable() func([]uint32, []uint32)   { return h.loop }
func (h *Poly4) Portable() func([]uint32, []uint32)  { return h.loop }
func (h *Poly5) Portable() func([]uint64, []uint64)  { return h.loop }
