package body

import "unsafe"

// NameStats describes the state of one Name.
type NameStats struct {
	Len       int     // keys
	Slots     int     // in all buckets
	Bytes     int     // memory, with the text of owned keys, but without what keys and values point to
	MaxProbe  int     // the most buckets and chain entries that are read to find a stored key
	Rebuilds  int     // times that the table doubled or drew a fresh function
	MeanProbe float64 // the mean of what MaxProbe counts; 1 at best, 0 if empty
}

// Stats measures the table, in time proportional to its size.
func (m *Name[ValueType]) Stats() NameStats {
	if m == nil || m.state == nil {
		return NameStats{}
	}
	if nameRecast[ValueType]() {
		return nameBoxedState(m.state).stats()
	}
	return m.state.stats()
}

func (s *nameState[ValueType, SlotType]) stats() NameStats {
	s.checkNoWrite()
	t := s.table
	stats := NameStats{Len: s.len, Rebuilds: int(t.rebuilds)}
	stats.Slots = (len(t.directory) - t.unsplit) * int(t.slotMask+1)

	stats.Bytes = int(unsafe.Sizeof(*s) + unsafe.Sizeof(*t))
	stats.Bytes += len(t.directory) * int(unsafe.Sizeof(t.only))
	stats.Bytes += stats.Slots * (1 + int(unsafe.Sizeof(*t.only.entries)))
	stats.Bytes += stats.Slots / nameSlots * int(unsafe.Sizeof(nameBucket{}))
	stats.Bytes += int(t.nodes.size) * int(unsafe.Sizeof(*t.nodes.at(1)))
	if nameBoxed[ValueType]() {
		stats.Bytes += int(s.boxes.size) * int(unsafe.Sizeof(*s.boxes.at(1)))
	}
	if nameOwnedKeys && t.owned != nil {
		stats.Bytes += t.owned.memory()
	}

	t.eachEntry(func(_ *nameEntry[SlotType], probes int) {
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
