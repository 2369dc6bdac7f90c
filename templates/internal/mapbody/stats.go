package mapbody

import "unsafe"

// NameStats describes the state of a Name.
type NameStats struct {
	Len       int     // keys
	Slots     int     // in all groups
	Bytes     int     // memory, without what keys and values point to
	MaxProbe  int     // the most groups and chain entries that are read up to a stored key
	Rebuilds  int     // times that the table doubled or drew a fresh function
	MeanProbe float64 // the mean of what MaxProbe counts; 1 at best, 0 if empty
}

// Stats measures the table, in time proportional to its size.
func (m *Name[ValueType]) Stats() NameStats {
	if m == nil {
		return NameStats{}
	}
	stats := NameStats{Len: m.state.len, Bytes: int(unsafe.Sizeof(*m)), Rebuilds: int(m.state.rebuilds)}
	t := m.state.readTable()
	if t == nil {
		return stats
	}
	stats.Slots = (len(t.directory) - t.unsplit) << t.groupBits * nameSlots
	stats.Bytes += t.bytes(stats.Slots / nameSlots)
	if nameBoxed[ValueType]() {
		stats.Bytes += (stats.Len + t.spareBoxes) * int(unsafe.Sizeof(nameBox[ValueType]{}))
	}
	t.eachEntry(func(_ unsafe.Pointer, probes int) {
		stats.MeanProbe += float64(probes)
		if probes > stats.MaxProbe {
			stats.MaxProbe = probes
		}
	})
	if stats.Len > 0 {
		stats.MeanProbe /= float64(stats.Len)
	}
	return stats
}

// bytes returns the memory of t, which has the given number of buckets.
func (t *nameTable) bytes(buckets int) int {
	const perBucket = unsafe.Sizeof(nameGroup{}) + unsafe.Sizeof(t.spareNode)
	n := unsafe.Sizeof(*t) + uintptr(len(t.directory))*unsafe.Sizeof(nameSegment{})
	n += uintptr(buckets)*(perBucket+nameSlots*t.entrySize) + uintptr(t.nodes)*(nameLinkSize+t.entrySize)
	if nameReduced && t.ownsReducer {
		n += unsafe.Sizeof(*t.reducer)
	}
	return int(n)
}
