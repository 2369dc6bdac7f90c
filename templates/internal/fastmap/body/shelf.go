package body

import (
	"math/bits"
	"slices"
	"unsafe"
)

const (
	namePageItems = 64
	namePageBytes = 32 << 10
)

// A nameShelf holds items by number, from 1. They lie in pages, and never move.
type nameShelf[Item any] struct {
	pages *[]namePage[Item] // a pointer, so that a data race cannot tear the slice
	len   int32             // items in use
	size  int32             // items in all pages
	open  uint32            // the first of a list of the pages with a free item, counted from 1
}

type namePage[Item any] struct {
	items []Item
	free  uint64 // a bit for each item
	next  uint32 // in the list of open pages
}

func (s *nameShelf[Item]) allPages() []namePage[Item] {
	if s.pages == nil {
		return nil
	}
	return *s.pages
}

func (s *nameShelf[Item]) at(number uint32) *Item {
	return &(*s.pages)[(number-1)/namePageItems].items[(number-1)%namePageItems]
}

// take returns the number of a zero item.
func (s *nameShelf[Item]) take() uint32 {
	if s.open == 0 {
		n, size := 1, int(unsafe.Sizeof(*s.at(1)))
		for n < namePageItems && (n <= int(s.len/2) || n*size < 96) && 2*n*size <= namePageBytes {
			n *= 2
		}
		pages := append(s.allPages(), namePage[Item]{items: make([]Item, n), free: 1<<n - 1})
		s.pages = &pages
		s.open = uint32(len(pages))
		s.size += int32(n)
	}
	page := &(*s.pages)[s.open-1]
	number := (s.open-1)*namePageItems + uint32(bits.TrailingZeros64(page.free)) + 1
	page.free &= page.free - 1
	if page.free == 0 {
		s.open = page.next
	}
	s.len++
	return number
}

// release makes an item zero, and free for use.
func (s *nameShelf[Item]) release(number uint32) {
	var zero Item
	*s.at(number) = zero
	i := (number - 1) / namePageItems
	page := &(*s.pages)[i]
	if page.free == 0 {
		page.next = s.open
		s.open = i + 1
	}
	page.free |= 1 << ((number - 1) % namePageItems)
	s.len--
}

func (s *nameShelf[Item]) releaseAll() {
	for i, page := range s.allPages() {
		for used := ^page.free & (1<<len(page.items) - 1); used != 0; used &= used - 1 {
			s.release(uint32(i*namePageItems + bits.TrailingZeros64(used) + 1))
		}
	}
}

func (s *nameShelf[Item]) clone() nameShelf[Item] {
	c := *s
	if s.pages != nil {
		pages := slices.Clone(*s.pages)
		for i := range pages {
			pages[i].items = slices.Clone(pages[i].items)
		}
		c.pages = &pages
	}
	return c
}
