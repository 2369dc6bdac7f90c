package body

// How the map works
//
// Terms:
//   - Word: a key as a 64-bit number. A key that does not fit, such as a
//     string, is first hashed to 64 bits by a function called the reducer.
//   - Hash: the 64 bits that the table's hash function makes of a word.
//   - Draw: to choose a hash function at random.
//   - Entry: a key and its value. A value of more than 128 bytes is kept apart,
//     in a box, and the entry holds the number of the box.
//   - Bucket: 16 slots for entries, in two halves of 8, and a chain.
//   - Tag: a byte for each slot, with 7 bits of its key's hash, or 0 if it is
//     free. A lookup compares the 8 tags of a half at once, and then only the
//     keys that match.
//   - Home: the slot that a hash picks. A new key takes a free slot near it.
//   - Stray: a key that is in the other half, because its home half was full.
//   - Chain: a linked list of the entries for which neither half had room.
//   - Segment: buckets that are allocated together, about 128 KiB at most.
//   - Directory: the list of segments.
//   - Shelf: numbered items, such as boxes and the nodes of chains. Numbers take
//     the place of pointers, so that the garbage collector has less to scan.
//   - Split: to move about half of a bucket's keys to a new bucket.
//   - Rebuild: to move every key to a new table with a fresh function.
//
// Bits 0 to 6 of a hash are its tag. Bits 4 and up are its home: the slot within
// a segment, and then the segment.
//
// Invariants:
//   - A key is in the bucket of its home, never in a neighbour.
//   - A bucket has a chain only while its slots are full.
//   - Free slots and free items are zero, so they keep nothing alive.
//   - The number of buckets depends on how many keys there have been, never
//     on their hashes. The guarantee on keys per bucket assumes this.
//   - A table's directory and sizes never change; growth makes a new table.
//     So even in a data race, a goroutine stays within the table's memory.
//
// The first table is half a bucket. Eight keys cannot collide badly, so its
// function is not drawn; the ninth causes a rebuild. From then on, growth doubles
// the buckets: one more bit of the hash divides the keys of each between two. A
// table of one small segment does that at once. A larger one lists each segment
// twice in a new directory, and splits them one at a time as more keys arrive.
