//go:build !(linux || darwin || freebsd || netbsd || openbsd || dragonfly)

package pipeline

// lock does nothing here. Each file is still replaced whole.
func lock(string) (unlock func(), held bool) { return func() {}, false }
