package body

// The map owns its keys, so entries hold no pointer to them. A short key, of up
// to 15 bytes, lies in its entry. A long one lies in the map's text. No caller
// ever gets a string that points into either: a range makes copies.
