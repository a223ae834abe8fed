package export

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/mpgraph/mpgraph/formats"
)

// A user's node table looks like ours, and another program would stumble over a mark in
// its content. So the mark is the fraction of a second in the file's modification time.

// WroteNodeTable reports whether the node table at tablePath has the very bytes that
// [WriteFile] wrote there for the file at path.
//
// WriteFile puts a checksum of the bytes and of both paths into the fraction of a second
// of the table's modification time. So the answer is false for a table that was edited,
// copied or moved, and on a file system with coarse times.
func WroteNodeTable(tablePath, path string) bool { return isStamped(tablePath, path) }

// IsOwnNodeTable is [WroteNodeTable] for any file that the table could go with. It also
// knows the tables of earlier releases, whose checksum covers only their size and second.
func IsOwnNodeTable(tablePath string) bool {
	info, err := os.Stat(tablePath)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if written := info.ModTime(); written.Nanosecond() == markOf("node table %d %d", written.Unix(), info.Size()) {
		return true
	}
	lists := []string{""}
	for _, f := range formats.All() {
		for _, extension := range f.Extensions() {
			if f.NodeTablePath("g") != "" {
				lists = append(lists, "g"+extension)
			}
		}
	}
	return isStamped(tablePath, lists...)
}

// isStamped reports whether a table has the mark for one of the lists.
func isStamped(tablePath string, lists ...string) bool {
	info, err := os.Stat(tablePath)
	if err != nil || !info.Mode().IsRegular() || info.ModTime().Nanosecond()%tick != 0 {
		return false
	}
	sum := crc32.NewIEEE()
	return copyContent(sum, tablePath) == nil && slices.ContainsFunc(lists, func(list string) bool {
		return info.ModTime().Nanosecond() == markFor(tablePath, list, sum.Sum32())
	})
}

// markFor returns the mark of a table whose content has the given checksum. The list's
// path follows from the table's, but for its extension.
func markFor(tablePath, list string, content uint32) int {
	place, _ := filepath.Abs(formats.OutputPath(tablePath))
	extension := formats.Extension(list)
	if formats.ForPath(list).NodeTablePath(list) == "" {
		extension = ""
	}
	return markOf("%q %q %d", formats.OutputPath(place), extension, content)
}

// tick is the finest step of time that Windows stores, in nanoseconds.
const tick = 100

// markOf returns the nanoseconds that stand for some facts. They are never 0, which is
// what coarse times have.
func markOf(format string, facts ...any) int {
	const ticks = uint32(time.Second / tick)
	return tick * int(1+crc32.ChecksumIEEE(fmt.Appendf(nil, format, facts...))%(ticks-1))
}

// stamp marks a node table as ours. If that fails, the table is taken for the user's,
// and so is never replaced unasked.
func stamp(tablePath, list string, content uint32) {
	info, err := os.Stat(tablePath)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	marked := time.Unix(info.ModTime().Unix(), int64(markFor(tablePath, list, content)))
	if marked.After(info.ModTime()) {
		marked = marked.Add(-time.Second) // make and tar complain of times in the future
	}
	_ = os.Chtimes(tablePath, time.Time{}, marked)
}
