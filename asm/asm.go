// Package asm writes the amd64 assembly of a spec with avo: the vector kernels
// behind HashBatch, and the few instructions that Go cannot express.
package asm

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"

	"github.com/hashgen-go/hashgen/internal/catalog"
	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/spec"
)

// bodies holds, for each family, the code that hashes some blocks of keys.
var bodies = map[*plan.Family]func(k *kernel, blocks int){
	catalog.MultiplyShift:     multiply,
	catalog.MultiplyAddShift:  multiply,
	catalog.Tabulation:        tabulation,
	catalog.Polynomial:        polynomial,
	catalog.CarterWegman:      polynomial,
	catalog.DotProduct:        dotProduct,
	catalog.GF2Polynomial:     gf2Polynomial,
	catalog.XORMatrix:         xorMatrix,
	catalog.TwistedTabulation: twisted,
	catalog.MixedTabulation:   mixed,
}

// Generate returns the assembly file of a spec by name, or nothing if the spec
// needs none.
func Generate(s *spec.Spec) (map[string][]byte, error) {
	if !s.HasAsm() {
		return nil, nil
	}
	u := &unit{t: s, file: ir.NewFile(), tables: map[string]*ir.Global{}}
	for _, k := range s.Hash.Kernels {
		if s.Hash.Family.Tabulated && !k.Wide() && s.Hash.Chunk > plan.ShuffleBits {
			u.hashKernel(k, tabulationByLoads)
		} else {
			u.hashKernel(k, bodies[s.Hash.Family])
		}
	}
	for _, k := range s.TextKernels() {
		u.textKernel(k)
	}
	for _, k := range s.Table.Probes {
		u.probeKernels(k)
	}
	if s.Table.KeyKernels {
		u.keyKernels()
	}
	if s.HasKernels() {
		u.cpuQueries()
	}
	if s.Prefetches() {
		u.prefetch()
	}
	src, err := u.print()
	if err != nil {
		return nil, fmt.Errorf("cannot write the assembly of %q (%w); this is a fault in hashgen, which -asm none avoids", s.Command, err)
	}
	return map[string][]byte{s.Stem() + plan.AsmFile: src}, nil
}

// A unit is an assembly file that is being built.
type unit struct {
	t         *plan.Type
	file      *ir.File
	functions []*function
	tables    map[string]*ir.Global
	preamble  string // text for the top of the file
	err       error  // the first error
}

func (u *unit) fail(err error) {
	if u.err == nil {
		u.err = err
	}
}

func (u *unit) print() ([]byte, error) {
	if u.err != nil {
		return nil, u.err
	}
	for _, f := range u.functions {
		f.ir.Nodes = slices.Concat(f.setup, f.code)
		u.file.AddSection(f.ir)
	}
	if err := pass.Compile.Execute(u.file); err != nil {
		return nil, err
	}
	for _, f := range u.functions {
		if err := f.verify(); err != nil {
			return nil, fmt.Errorf("%s: %w", f.ir.Name, err)
		}
	}
	src, err := printer.NewGoAsm(printer.Config{}).Print(u.file)
	if err != nil {
		return nil, err
	}
	_, src, _ = bytes.Cut(src, []byte("\n")) // avo's own notice
	return append([]byte(u.t.Header()+"\n//go:build "+u.t.Constraint(plan.AsmFile)+"\n"+u.preamble), src...), nil
}

// baseline lists the extensions that every amd64 CPU has.
var baseline = []string{"SSE", "SSE2", "MMX+", "CMOV", "CPUID"}

// verify checks that a compiled function can run on every CPU for which it will
// be chosen. When registers run short, avo silently uses those that only AVX-512
// has, and R15, which a global access overwrites in a shared library.
func (f *function) verify() error {
	if f.frameless && f.ir.LocalSize != 0 {
		return errors.New("it was given a stack frame")
	}
	for _, isa := range f.ir.ISA {
		if !f.cpu.Has(isa) && !slices.Contains(baseline, isa) {
			return fmt.Errorf("it uses %s, which the CPU is not checked for", isa)
		}
	}
	for _, instruction := range f.ir.Instructions() {
		for _, r := range instruction.Registers() {
			physical := reg.ToPhysical(r)
			if physical == nil {
				continue
			}
			index := physical.PhysicalIndex()
			if r.Kind() == reg.KindVector && index >= 16 && !f.cpu.Wide() || r.Kind() == reg.KindGP && index == reg.R15.PhysicalIndex() {
				return fmt.Errorf("it was given the register %s", r.Asm())
			}
		}
	}
	return nil
}
