// Package parquet reads graphs from Parquet files: a table with an edge in each
// row, and perhaps another with a node in each.
//
// The columns are told apart by the rules of package table, as those of a CSV file
// with a header are. Package file below this one reads their pages.
package parquet

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/parquet/file"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
)

// Read reads one graph from the files at the given paths, in order, with the node
// table that the job's options name.
func Read(j *core.Job, parts []string) error {
	if len(parts) == 0 {
		return scan.Errorf(scan.ErrMalformed, "the folder has no Parquet files")
	}
	return j.Run(parts[0], func(r *core.Reader) {
		edges := &edgeReader{Reader: r}
		for _, path := range parts {
			if r.In.Err() == nil {
				r.In.Abort(withSource(r, path, partitionsOf(path, j.Path), edges.read))
			}
		}
	})
}

// ReadNodes adds the node table in a Parquet file to a graph that has been read.
func ReadNodes(j *core.Job, path string) error {
	return readNodes(j, path, func(name string) bool {
		_, ok := j.Table.Lookup(name)
		return ok
	})
}

// readNodesFirst reads the node table, in any format, before the edges, so that the
// nodes keep its order.
func readNodesFirst(j *core.Job, isUsed func(name string) bool) error {
	switch path := j.Opts.NodeTable; {
	case path == "":
		return nil
	case formats.ForPath(path) == formats.Parquet:
		return readNodes(j, path, isUsed)
	default:
		return table.ReadNodes(j, path)
	}
}

// source is an open file, with the columns that its path gives it.
type source struct {
	*file.File
	partitions []partition
}

// partition is a folder named key=value, which gives all its rows that value.
type partition struct{ key, value string }

// partitionsOf returns the partitions between a file and the folder that was named.
func partitionsOf(path, root string) (partitions []partition) {
	if path == root {
		return nil
	}
	for dir := filepath.Dir(path); dir != filepath.Clean(root); dir = filepath.Dir(dir) {
		key, value, ok := strings.Cut(filepath.Base(dir), "=")
		if !ok {
			break
		}
		if value == "__HIVE_DEFAULT_PARTITION__" {
			value = ""
		}
		partitions = append(partitions, partition{unescape(key), unescape(value)})
	}
	slices.Reverse(partitions)
	return partitions
}

// withSource opens a file for use. Its errors name the file.
func withSource(r *core.Reader, path string, partitions []partition, use func(*source) error) error {
	return core.InFile(path, r.ReadSeekable(path, func(data io.ReaderAt, size int64) error {
		charged := 0
		defer func() { r.Feed.Release(charged) }()
		f, err := file.Open(data, size, func(bytes int64) error {
			if !r.Feed.Charge(int(bytes), "the pages of the Parquet file") {
				return r.In.Err()
			}
			charged += int(bytes)
			return nil
		})
		if err != nil {
			return core.InFile(path, err)
		}
		defer f.Close()
		for _, key := range f.Keys {
			r.LoseNamed(formats.LostKeys, key)
		}
		isStored := func(p partition) bool {
			return slices.ContainsFunc(f.Columns, func(c *file.Column) bool { return c.Title == p.key })
		}
		return core.InFile(path, use(&source{f, slices.DeleteFunc(partitions, isStored)}))
	}))
}
