package target

import (
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
)

// A Module is what go.mod says about a folder. It is zero if there is none.
type Module struct {
	File    string
	Path    string
	Go      string // such as go1.23
	Package string // the folder's import path
}

// moduleOf reads the go.mod above an absolute folder, which need not exist yet.
func moduleOf(dir string) Module {
	for root, below := dir, ""; ; root, below = filepath.Dir(root), path.Join(filepath.Base(root), below) {
		name := filepath.Join(root, "go.mod")
		if data, err := os.ReadFile(name); err == nil {
			f, err := modfile.ParseLax(name, data, nil)
			if err != nil || f.Module == nil {
				return Module{} // the go command says what is wrong with it
			}
			m := Module{File: name, Path: f.Module.Mod.Path, Go: "go1.16", Package: path.Join(f.Module.Mod.Path, below)}
			if f.Go != nil {
				m.Go = "go" + f.Go.Version
			}
			return m
		}
		if filepath.Dir(root) == root {
			return Module{}
		}
	}
}

// sees reports whether Go's rule for internal packages lets the folder import a path.
func (m Module) sees(importPath string) bool {
	i := strings.LastIndex("/"+importPath+"/", "/internal/")
	switch {
	case i < 0 || m.Path == "":
		return true
	case i == 0:
		return m.Path == "std" || m.Path == "cmd"
	}
	return strings.HasPrefix(strings.TrimPrefix(m.Package, "std/")+"/", importPath[:i])
}
