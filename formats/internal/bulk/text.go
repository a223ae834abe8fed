package bulk

import "unsafe"

// AsString views bytes as a string, which is valid until they change.
func AsString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
