//go:build linux || darwin

package files

import (
	"golang.org/x/sys/unix"

	"github.com/mpgraph/mpgraph/formats"
)

// FreeSpace returns the room on the disk that holds a folder, if the system tells.
func FreeSpace(folder string) (free formats.Bytes, known bool) {
	var disk unix.Statfs_t
	if unix.Statfs(folder, &disk) != nil || disk.Blocks == 0 {
		return 0, false
	}
	return formats.Bytes(disk.Bfree) * formats.Bytes(disk.Bsize), true
}
