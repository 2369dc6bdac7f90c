package user

import (
	"strings"
	"time"
)

type (
	Node struct{ Name string }
	Ref  *Node
	Edge struct {
		From *Node
		Kind uint8
		To   Ref
	}
	Mixed struct {
		Name  string
		Done  chan struct{}
		Share float32
	}
	Hidden struct{ Reader *strings.Reader }
	Tagged struct {
		Tag   uint8
		Value any
	}
	Maybe struct {
		Err   error
		Share float64
	}
	Stamped struct {
		ID int
		At time.Time
	}
)

// Methods of the user's may have the names of the tables' private ones.
func (m *Texts1) find() int     { return m.Len() }
func (m *Texts1) writing() bool { return m.find() > 0 }
func (m *Texts0) upsert()       {}
func (m *Texts0) state()        {}
func (f *Bloom) store()         {}
