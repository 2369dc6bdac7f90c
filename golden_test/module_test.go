package golden_test

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hashgen-go/hashgen/internal/pipeline"
	"github.com/hashgen-go/hashgen/spec"
)

// A module is a user's Go 1.23 module in a temporary folder. Its package
// reference is a copy of package runtime.
type module struct {
	t   *testing.T
	dir string

	notInPurego string // the pattern of tests that the build tag purego cannot run
}

func newModule(t *testing.T) module {
	m := module{t: t, dir: t.TempDir()}
	m.write("go.mod", "module user\n\ngo 1.23\n")
	m.write("user.go", "package user\n")
	m.copy("reference", "../runtime/*.go", func(name string) bool { return !strings.HasSuffix(name, "_test.go") })
	return m
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (m module) write(name, content string) {
	path := filepath.Join(m.dir, name)
	check(m.t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(m.t, os.WriteFile(path, []byte(content), 0o666))
}

func (m module) copy(dir, pattern string, keep func(name string) bool) {
	paths, err := filepath.Glob(pattern)
	check(m.t, err)
	for _, path := range paths {
		if keep(filepath.Base(path)) {
			data, err := os.ReadFile(path)
			check(m.t, err)
			m.write(filepath.Join(dir, filepath.Base(path)), string(data))
		}
	}
}

// harness adds the test files in a folder of testdata.
func (m module) harness(name string) {
	m.copy(".", filepath.Join("testdata", name, "*.go"), func(string) bool { return true })
}

func options(t *testing.T, dir, line string) (o spec.Options) {
	t.Helper()
	check(t, o.Set("dir", dir))
	for _, flag := range strings.Split(" "+line, " -")[1:] {
		name, value, _ := strings.Cut(strings.Replace(flag, "=", " ", 1), " ")
		check(t, o.Set(name, cmp.Or(value, "true")))
	}
	return o
}

// outputs generates in memory what some lines of flags stand for.
func outputs(t *testing.T, dir string, lines []string) []pipeline.Output {
	t.Helper()
	var all []spec.Options
	for _, line := range lines {
		all = append(all, options(t, dir, line))
	}
	specs, err := spec.Resolve(all...)
	check(t, err)
	generated, err := pipeline.Generate(specs)
	check(t, err)
	return generated
}

func (m module) generate(lines ...string) []pipeline.Output {
	m.t.Helper()
	generated := outputs(m.t, m.dir, lines)
	check(m.t, pipeline.Write(generated, nil))
	return generated
}

// run runs the go command. Leading words with an equals sign set the environment.
func (m module) run(args ...string) (string, error) {
	env := append(os.Environ(), "GOWORK=off")
	for ; strings.Contains(args[0], "="); args = args[1:] {
		env = append(env, args[0])
	}
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = m.dir, env
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// must is run for a command that has to succeed.
func (m module) must(args ...string) string {
	m.t.Helper()
	out, err := m.run(args...)
	if err != nil {
		m.t.Fatalf("%s: %v\n%.6000s", strings.Join(args, " "), err, out)
	}
	return out
}

// test vets the module and runs its tests.
func (m module) test() {
	m.t.Helper()
	m.must(quickTools, "vet", ".")
	m.must(quickTools, "test", "-c", "-vet=off", "-gcflags=-dwarf=false", "-ldflags=-w", "-o", "user.test.exe", ".")
	cmd := exec.Command(filepath.Join(m.dir, "user.test.exe"), "-test.timeout=10m")
	cmd.Dir = m.dir
	if out, err := cmd.CombinedOutput(); err != nil {
		m.t.Fatalf("the tests fail: %v\n%.6000s", err, out)
	}
}

// quickTools lets the compiler and vet spend memory to save time.
const quickTools = "GOGC=400"

// elsewhere lists the other ways to run tests, as arguments to run.
var elsewhere = map[string][]string{
	"Haswell": {"test", "-exec", "qemu-x86_64 -cpu Haswell"},
	"Nehalem": {"test", "-exec", "qemu-x86_64 -cpu Nehalem"},
	"arm64":   {"GOARCH=arm64", "test", "-exec", "qemu-aarch64"},
	"s390x":   {"GOARCH=s390x", "test", "-exec", "qemu-s390x"},
	"386":     {"GOARCH=386", "test", "-exec", "env GODEBUG=asyncpreemptoff=1 qemu-i386"},
	"purego":  {"test", "-tags", "purego"},
	"race":    {"test", "-race"},
}

// testElsewhere runs the module's tests in those ways, if -cross is given.
func (m module) testElsewhere() {
	if !*cross {
		return
	}
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		m.t.Fatal("-cross needs linux/amd64")
	}
	for name, args := range elsewhere {
		m.t.Run(name, func(t *testing.T) {
			args := slices.Concat(args, []string{"-vet=off", "-short", "."})
			if name == "purego" && m.notInPurego != "" {
				args = append(args, "-skip", m.notInPurego)
			}
			// Not every kernel runs 386 programs, and qemu-i386 7.2 can give a thread
			// another's local storage: at any signal, and rarely as threads start.
			// A fault of ours fails the second run too.
			if name == "386" {
				if _, err := m.run(args...); err == nil {
					return
				}
			}
			module{t: t, dir: m.dir}.must(args...)
		})
	}
}
