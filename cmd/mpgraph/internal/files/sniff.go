package files

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
)

// TableSharers returns the other files that would be read with the node table of the
// one at path, which has the given format.
func TableSharers(ctx context.Context, path string, format formats.Format) (others []string) {
	folder, _ := filepath.Split(path)
	entries, _ := os.ReadDir(cmp.Or(folder, "."))
	table := format.NodeTablePath(path)
	for _, entry := range entries {
		other := folder + entry.Name()
		if formats.NodeTablePath(other) != table || !HasContent(other) || Same(other, path) {
			continue
		}
		if named := formats.ForPath(other); named.NodeTablePath(other) != "" || named == "" && looksLikeList(ctx, other) {
			others = append(others, other)
		}
	}
	rank := func(path string) int { return slices.Index(formats.All(), formats.ForPath(path)) }
	slices.SortStableFunc(others, func(a, b string) int { return rank(a) - rank(b) })
	return others
}

// headSize is how much of a file decides its format.
const headSize = 64 << 10

// looksLikeList reports whether a file whose name tells no format starts as a list of
// edges does, beyond doubt. A log or a picture of the same name is none.
func looksLikeList(ctx context.Context, path string) bool {
	head := headOf(ctx, path, headSize)
	if len(head) == headSize {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	g, report, err := importers.Open(ctx, "", importers.OpenOptions{Reader: bytes.NewReader(head), Memory: 4 * formats.MiB})
	if err != nil {
		return false
	}
	defer g.Close() //nolint:errcheck // it is only read
	return report.Format.NodeTablePath(path) != "" && g.Size() > 0 && len(report.Notes) == 0
}

// TableBeside returns the path of the node table that is read with the graph at path,
// or "" if its format has none. It also returns "", without a look at the file, if
// that table cannot be the file at wanted.
func TableBeside(ctx context.Context, path, wanted string, opts importers.Options) string {
	if path == Standard || IsConstruction(path) {
		return ""
	}
	path = filepath.Clean(path)
	if !Same(formats.CSV.NodeTablePath(path), wanted) && !Same(formats.Parquet.NodeTablePath(path), wanted) {
		return ""
	}
	switch {
	case IsFolder(path):
		return formats.Parquet.NodeTablePath(path)
	case IsStream(path):
		return ""
	}
	head := headOf(ctx, path, headSize)
	format := formats.Sniff(head, len(head) < headSize, path)
	if text, err := formats.NewTextReader(bytes.NewReader(head), opts.Encoding); err == nil && !format.IsBinary() {
		decoded, _ := io.ReadAll(text) // a fault is the reader's to report
		if bytes.IndexByte(decoded, 0) >= 0 {
			return "" // an archive has its table inside
		}
		format = cmp.Or(opts.Format, formats.Sniff(decoded, len(head) < headSize, path))
	}
	return format.NodeTablePath(path)
}

// headOf returns the start of a file's unpacked content, as far as it can be read.
func headOf(ctx context.Context, path string, size int64) []byte {
	file, err := OpenUnpacked(ctx, path)
	if err != nil {
		return nil
	}
	defer file.Close() //nolint:errcheck // it is only read
	head, _ := io.ReadAll(io.LimitReader(file, size))
	return head
}

// IsCheckpoint reports whether the file at path starts as a checkpoint does.
func IsCheckpoint(ctx context.Context, path string) bool {
	const mark = "\x89MPC"
	return string(headOf(ctx, path, int64(len(mark)))) == mark
}
