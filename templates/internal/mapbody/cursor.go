package mapbody

import (
	"math/rand/v2"
	"unsafe"
)

// A nameCursor is the progress of a range.
//
// It visits the hash prefixes that had a bucket each when the range began. A
// key keeps its prefix however the table grows, so it comes up just once. The
// keys of a prefix are copied out together, before the loop can move any.
type nameCursor struct {
	m       *nameState
	table   *nameTable // m's table, unless that has since drawn a fresh function
	changes uint64     // of m, when the entries of the items were found

	groupBits, segmentBits uint8  // of a prefix
	start                  uint64 // random, so that any key can come first
	visited                uint64 // prefixes
}

// A nameItem is a key that waits for its turn.
type nameItem struct {
	key   KeyType
	entry unsafe.Pointer
}

const nameRangeBuffer = 3 * nameSlots

// first begins a range, and appends the first keys to items.
func (c *nameCursor) first(items []nameItem) []nameItem {
	if c.m == nil || c.m.len == 0 {
		return nil
	}
	if c.m.seeded {
		c.start = rand.NewPCG(c.m.seed, c.m.changes).Uint64()
	} else {
		c.start = rand.Uint64()
	}
	if t := c.m.readTable(); t != nil {
		c.table, c.groupBits, c.segmentBits = t, t.groupBits, t.segmentBits
		if t.unsplit > 0 {
			c.segmentBits--
		}
		items = c.collect(items, 1)
	} else {
		c.changes = c.m.changes
		list, n := c.m.listed()
		for i := range n {
			items = append(items, nameItem{*c.m.key(c.m.at(list, i)), c.m.at(list, i)})
		}
	}
	if len(items) > 0 {
		i := c.start >> 32 * uint64(len(items)) >> 32
		items[0], items[i] = items[i], items[0]
	}
	return items
}

// next appends more keys to items, or none if the range is over.
func (c *nameCursor) next(items []nameItem) []nameItem { return c.collect(items, nameRangeBuffer/2) }

// collect appends the keys of whole prefixes until there are at least n.
func (c *nameCursor) collect(items []nameItem, n int) []nameItem {
	if c.table == nil {
		return nil // the list came first, whole
	}
	for c.table.successor != nil {
		c.table = c.table.successor
	}
	t, prefixBits := c.table, c.groupBits+c.segmentBits
	if c.changes = c.m.changes; t != c.m.readTable() {
		c.changes-- // so that every key is looked up again
	}
	// The order of segments jumps about, by an odd step. If the keys go to a table
	// with the same seed, they then do not crowd a few of its buckets.
	step := uint64(0x9e3779b9)>>(32-c.segmentBits) | 1
	width := uint64(1) << (32 - t.groupBits - t.segmentBits) // of a bucket, in the top half of a hash
	for ; len(items) < n && c.visited>>prefixBits == 0; c.visited++ {
		group := (c.start + c.visited) & (1<<c.groupBits - 1)
		segment := (c.start>>c.groupBits + c.visited>>c.groupBits*step) & (1<<c.segmentBits - 1)
		prefix := group<<c.segmentBits | segment
		var last *nameGroup
		for top := prefix << (32 - prefixBits); top>>(32-prefixBits) == prefix; top += width {
			s, bucket := t.locate(top << 32)
			if s.group(bucket) == last {
				continue // its segment is yet to be split
			}
			last = s.group(bucket)
			items = t.appendGroup(items, last, t.entry(s, bucket, 0))
			if last.chained != 0 {
				for link, steps := *s.chain(bucket), 1; link != nil; link, steps = link.next, steps+1 {
					t.checkSteps(steps)
					items = append(items, nameItem{*t.key(link.entry()), link.entry()})
				}
			}
		}
	}
	return items
}

// refresh finds an item's entry after the loop has changed the table, and
// reports whether the key is still there.
func (c *nameCursor) refresh(item *nameItem) bool {
	// Only writers are given entries, and a range must not write to m.
	writer := *c.m
	writer.beginWrite()
	item.entry, _ = nameFind(&writer, true, nameRef(item.key))
	return item.entry != nil
}

// appendGroup appends the keys of a group. It copies free slots too, and then
// overwrites them, which is faster than a branch that cannot be foreseen.
func (t *nameTable) appendGroup(items []nameItem, group *nameGroup, entries unsafe.Pointer) []nameItem {
	n := len(items)
	if cap(items)-n < nameSlots {
		items = append(items, make([]nameItem, nameSlots)...)
	}
	room, used := (*[nameSlots]nameItem)(items[n:n+nameSlots]), uint(0)
	layout := t.nameLayout
	for slot := range uintptr(nameSlots) {
		item, entry := &room[used%nameSlots], layout.at(entries, slot)
		item.key, item.entry = *layout.key(entry), entry
		used += (uint(group.tags[slot]) + 255) >> 8 // 1 if the slot is in use
	}
	return items[:n+int(used)]
}
