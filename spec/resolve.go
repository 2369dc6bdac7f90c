package spec

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hashgen-go/hashgen/internal/plan"
	"github.com/hashgen-go/hashgen/internal/target"
	"github.com/hashgen-go/hashgen/internal/text"
)

// A Spec is one type with everything about it worked out. Hand it to packages
// templates and asm; its fields and methods are not a stable interface.
type Spec = plan.Type

// Resolve checks the options of some types and returns their specs. It reads
// the output folders and changes nothing. A mistake in the options is an
// [*Error].
func Resolve(all ...Options) ([]*Spec, error) {
	folders := map[string]*folder{}
	specs := make([]*Spec, len(all))
	for i, o := range all {
		dir := target.Canonical(o.path("dir"))
		if folders[dir] == nil {
			f, err := openFolder(o, all)
			if err != nil {
				return nil, err
			}
			folders[dir] = f
		}
		own := *folders[dir]
		r := &resolver{Options: o, folder: &own, t: &plan.Type{Dir: own.dir}}
		for _, step := range []func() error{r.name, r.pkg, r.assembly, r.kind, r.fromFlags, r.load, r.loadedTypes, r.warnOfLocks, r.warnOfTags, r.output, r.warnOfLayout, r.warnOfOldGo, r.leftOut} {
			if err := step(); err != nil {
				return nil, err
			}
		}
		r.t.Command = r.command()
		specs[i] = r.t
	}
	return specs, nil
}

// A folder is what the types bound for one folder share.
type folder struct {
	dir      string // as the first of them names it
	name     string // of the package
	cgo      bool
	declared map[string]bool
	files    []target.File // the user's own
	loader   *target.Loader
	scope    *target.Scope // differs from type to type
}

// openFolder reads the output folder of o, for all the types that go there.
func openFolder(o Options, all []Options) (*folder, error) {
	dir := o.path("dir")
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, o.refuse("dir", "is a file; name a folder")
	}
	pkg, err := target.Open(dir)
	if err != nil {
		return nil, err
	}
	var requests []target.Request
	regenerated := map[string]bool{}
	for _, other := range all {
		if path := other.path("dir"); path == dir || target.Canonical(path) == target.Canonical(dir) {
			request, _ := other.request() // a bad -build is reported in its type's turn
			requests = append(requests, request)
			regenerated[other.text("name", "")] = true
			if other.has("pkg") && !o.has("pkg") {
				o = other
			}
		}
	}
	f := &folder{dir: dir, declared: maps.Clone(regenerated)}
	if f.name, err = packageName(o, pkg, regenerated); err != nil {
		return nil, err
	}
	for _, file := range pkg.Members(f.name) {
		f.cgo = f.cgo || file.Cgo
		if file.Owner == "" {
			f.files = append(f.files, file)
		}
		if file.Owner == "" || !regenerated[file.Owner] {
			for _, name := range file.Declares {
				f.declared[name] = true
			}
		}
	}
	f.loader, err = pkg.Loader(f.name, requests)
	return f, err
}

func packageName(o Options, pkg *target.Package, regenerated map[string]bool) (string, error) {
	existing := pkg.Name()
	name := o.text("pkg", existing.Package)
	if name == "" {
		abs, err := filepath.Abs(pkg.Dir)
		if err != nil {
			return "", err
		}
		name = strings.NewReplacer("-", "", ".", "", " ", "").Replace(filepath.Base(abs))
	}
	stays := slices.ContainsFunc(pkg.Files, func(f target.File) bool { return f.Owner == "" || !regenerated[f.Owner] })
	switch {
	case !o.has("pkg") && (!token.IsIdentifier(name) || name == "_"):
		return "", o.refuse("pkg", "is needed, since the folder has no package and its name, %q, cannot be one; give a name such as -pkg hashes", name)
	case !token.IsIdentifier(name) || name == "_":
		return "", o.refuse("pkg", "is not a package name; use letters and digits, starting with a letter")
	case stays && name != existing.Package:
		return "", o.refuse("pkg", "differs from package %s in %s; leave it out or choose another -dir", existing.Package, existing.Name)
	}
	return name, nil
}

// A resolver works out one type, step by step.
type resolver struct {
	Options
	folder             *folder
	t                  *plan.Type
	keyType, valueType types.Type
	literal            *target.Literal   // of -from
	canonical          map[string]string // the flags of the canonical command
}

// record adds a flag to the canonical command.
func (r *resolver) record(name, value string) {
	if r.canonical == nil {
		r.canonical = map[string]string{}
	}
	r.canonical[name] = value
}

func (r *resolver) command() string {
	words := []string{"hashgen"}
	for _, o := range options {
		value, ok := r.canonical[o.name]
		switch {
		case ok && (o.name == "generic" || o.name == "borrow"):
			words = append(words, "-"+o.name)
		case ok && o.boolean:
			words = append(words, "-"+o.name+"="+value)
		case ok:
			words = append(words, "-"+o.name, text.Quote(value))
		}
	}
	return strings.Join(words, " ")
}

func (r *resolver) warn(format string, args ...any) {
	r.t.Warnings = append(r.t.Warnings, fmt.Sprintf(format, args...))
}

// reservedNames cannot be a -name. The list must not grow: any other import of
// the output is renamed to make way.
var reservedNames = strings.Fields("init main binary bits bytes cmp crc32 errors fmt io iter math rand reflect slices strconv sync testing unsafe")

func (r *resolver) name() error {
	name := r.text("name", "")
	switch {
	case name == "":
		return r.refuse("name", "is required: the Go name of the result, as in -name Shard")
	case !token.IsIdentifier(name) || !unicode.IsLetter([]rune(name)[0]):
		return r.refuse("name", "is not a Go name; use letters and digits, starting with a letter, and no keyword")
	case len(name) > 100:
		return r.refuse("name", "is too long for a file name; keep to 100 bytes")
	case types.Universe.Lookup(name) != nil || slices.Contains(reservedNames, name):
		return r.refuse("name", "already has a meaning in Go or in the generated code; choose another, such as %sHash", name)
	}
	r.t.Name = name
	r.record("name", name)
	return nil
}

func (r *resolver) pkg() error {
	if r.text("pkg", r.folder.name) != r.folder.name {
		return r.refuse("pkg", "differs from %s, the package of another type in the same folder; give each package its own dir", r.folder.name)
	}
	r.t.Package, r.t.Module, r.t.Declared = r.folder.name, r.folder.loader.Module.Path, r.folder.declared
	if r.t.Test = r.int("test", 1) == 1; !r.t.Test {
		r.record("test", "false")
	}
	return nil
}

func (r *resolver) assembly() error {
	level := r.text("asm", "all")
	switch {
	case level != "all" && level != "avx2" && level != "none":
		return r.refuse("asm", "is unknown; use all, avx2 or none")
	case r.isStatic() || r.text("table", "") == "map":
		return nil // these are only Go, which every level allows
	case r.folder.cgo && r.has("asm") && level != "none":
		return r.refuse("asm", "cannot work, as Go allows no assembly in a package that uses cgo; use -asm none, or another -dir")
	case r.folder.cgo && level != "none":
		r.warn("package %s uses cgo, so it can have no assembly and batches run the Go loop; generate into another package, or say -asm none", r.folder.name)
		level = "none"
	}
	if r.t.Asm = level != "none"; level != "all" {
		r.record("asm", level)
	}
	return nil
}
