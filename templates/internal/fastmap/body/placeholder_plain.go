//go:build !owned

package body

// KeyType is the type of a table's keys, and StoredKey what an entry holds.
type (
	KeyType   = uint64
	StoredKey = KeyType
)

type nameReducer struct{ coefficient uint64 }

var nameOwnedKeys, nameRenewsKeys = false, true

func (h *nameHash) hash(key KeyArg) (hash uint64) {
	if replacement == nil {
		key *= 0x9e3779b97f4a7c15
	}
	nameInlineHash(func() { hash = h.mix(key) })
	return hash
}

func nameEqual(stored *KeyType, key KeyArg) bool { return *stored == key }

// A call of one of these becomes its first argument, unless the map owns its keys.
func nameKeep(key KeyType, _ uint64, _ **nameText) StoredKey      { return key }
func nameView(key StoredKey, _ *nameText, _ *nameScratch) KeyType { return key }
func nameLend(key StoredKey, _ *nameText, _ *nameCopies) KeyType  { return key }

// The rest is only for a map that owns its keys.
type (
	nameText    struct{}
	nameScratch struct{}
	nameCopies  struct {
		keys   int
		loaded uint64
	}
)

func (*nameText) isLarge() bool            { return false }
func (*nameText) preload(StoredKey) uint64 { return 0 }
func (*nameText) release(StoredKey)        {}
func (*nameText) releaseAll()              {}
func (*nameText) clone() *nameText         { return nil }
func (*nameText) memory() int              { return 0 }

func (*nameTable[SlotType]) hasText(StoredKey) bool { return true }
func (*nameTable[SlotType]) keepOnlyKeys()          {}
