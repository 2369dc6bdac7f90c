// Package body holds the methods by which tables and filters work with
// encoding/json and fmt, a file for each. This file only declares enough for them to
// compile; package golden_test runs them.
package body

import "iter"

// KeyType is the type of a table's keys.
type KeyType = string

var nameIsSet, nameInterfaceKeys, nameOrderedKeys, nameUnorderedKeys, nameLossyKeys bool

// Name stands for a generated map. The others all become Name too.
type (
	Name[ValueType any]        struct{ nameContent[ValueType] }
	nameSet[ValueType any]     struct{ nameSetContent[ValueType] }
	namePerfect[ValueType any] struct{ nameContent[ValueType] }
	nameFilter                 struct{ nameFilterContent }
)

type (
	nameContent[ValueType any]    struct{ methods[ValueType] }
	nameSetContent[ValueType any] struct{ methods[ValueType] }
	nameFilterContent             struct {
		methods[bool]
		store nameStore
	}
)

type nameStore struct{ k int }

func (*nameStore) summary() string { return "" }

type methods[ValueType any] interface {
	Len() int
	All() iter.Seq2[KeyType, ValueType]
	AllKeys() iter.Seq[KeyType]
	Put(KeyType, ValueType)
	Add(KeyType) bool
	Clear()
	MarshalBinary() ([]byte, error)
	UnmarshalBinary([]byte) error
}

func nameBuild[ValueType any]([]KeyType, func(int) ValueType) (*Name[ValueType], error) {
	return nil, nil
}

var (
	_ = (*nameSet[bool]).UnmarshalJSON
	_ = (*namePerfect[bool]).UnmarshalJSON
	_ = (*nameFilter).UnmarshalJSON
)

// The types of the values in a generated test.
type (
	SampleType = struct {
		number *int8
		names  []string
		sets   map[float64]chan int
	}
	InterfaceType = error
)
