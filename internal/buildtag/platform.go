package buildtag

import (
	"go/version"
	"slices"
	"strings"
)

// A Platform is a GOOS and a GOARCH.
type Platform struct{ OS, Arch string }

// platforms lists Go's ports, in the order in which they are tried.
var platforms = func() (all []Platform) {
	for _, line := range []string{
		"linux amd64 arm64 386 arm loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x",
		"darwin amd64 arm64",
		"windows amd64 arm64 386",
		"freebsd amd64 arm64 386 arm",
		"netbsd amd64 arm64 386 arm",
		"openbsd amd64 arm64 386 arm ppc64 riscv64",
		"dragonfly amd64",
		"solaris amd64",
		"illumos amd64",
		"aix ppc64",
		"android arm64 amd64 386 arm",
		"ios arm64 amd64",
		"plan9 amd64 386 arm",
		"js wasm",
		"wasip1 wasm",
	} {
		words := strings.Fields(line)
		for _, arch := range words[1:] {
			all = append(all, Platform{words[0], arch})
		}
	}
	return all
}()

// The names that the go command knows in file names, with or without a port.
var (
	systems       = strings.Fields("aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos")
	architectures = strings.Fields("386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm")
)

// alsoMatches holds the second tag of each system that is built on another.
var alsoMatches = map[string]string{"android": "linux", "ios": "darwin", "illumos": "solaris"}

func isPlatformTag(name string) bool {
	return name == "unix" || slices.Contains(systems, name) || slices.Contains(architectures, name)
}

// apply returns what is left of x on p.
func (p Platform) apply(x Expr) Expr {
	return assign(x, func(name string) (value, known bool) {
		if name == "unix" {
			return p.OS != "windows" && p.OS != "plan9" && p.Arch != "wasm", true
		}
		return name == p.OS || name == p.Arch || name == alsoMatches[p.OS], isPlatformTag(name) || name == "ignore"
	})
}

// A Build is the settings of the go command that select files.
type Build struct {
	Platform
	Cgo  bool
	Tags string // separated by commas
}

// Satisfy returns the most usual build in which x holds, if there is one.
func Satisfy(x Expr) (Build, bool) {
	for _, p := range platforms {
		if b, ok := (Build{Platform: p}).satisfy(p.apply(x)); ok {
			return b, true
		}
	}
	return Build{}, false
}

// satisfy adds the tags that x needs to b.
func (b Build) satisfy(x Expr) (Build, bool) {
	if x == nil || x == Never {
		return b, x == nil
	}
	tag := tags(x)[0]
	given := func(value bool) Expr {
		return assign(x, func(name string) (bool, bool) { return value, name == tag })
	}
	usual := tag == "gc" || version.IsValid(tag)
	if found, ok := b.satisfy(given(usual)); ok {
		return found, true
	}
	if tag == "cgo" {
		b.Cgo = true
	} else if !usual {
		b.Tags = strings.TrimPrefix(b.Tags+","+tag, ",")
	}
	return b.satisfy(given(!usual))
}

// shortened returns x, which names only platforms, or if it is long, a shorter
// constraint that means the same.
func shortened(x Expr) Expr {
	if len(tags(x)) <= 3 {
		return x
	}
	for _, other := range []Expr{cover(x), not(cover(not(x)))} {
		if len(tags(other)) < len(tags(x)) && implies(x, other) && implies(other, x) {
			x = other
		}
	}
	return x
}

// cover lists the platforms of x, each under the widest name that fits.
func cover(x Expr) Expr {
	terms := []Expr{Tag("unix")}
	for _, name := range slices.Concat([]string{"linux", "solaris"}, systems, architectures) {
		terms = append(terms, Tag(name))
	}
	for _, p := range platforms {
		terms = append(terms, and(Tag(p.OS), Tag(p.Arch)))
	}
	covered := Never
	for _, term := range terms {
		if implies(term, x) && !implies(term, covered) {
			covered = or(covered, term)
		}
	}
	return covered
}
