//go:build !linux && !darwin

package files

import "github.com/mpgraph/mpgraph/formats"

// FreeSpace reports that the free space of a disk is not known on this system.
func FreeSpace(string) (free formats.Bytes, known bool) { return 0, false }
