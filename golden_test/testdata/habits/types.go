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
