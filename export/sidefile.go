package export

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// NodeTable returns the path of the node table that [WriteFile] would write
// beside path, or "" if it would write none.
//
// A format that has node tables gets one at [formats.Format.NodeTablePath] if the
// graph has attributes, or isolated nodes that the file cannot hold. A table that
// is there already is always replaced, since a reader would take it for part of
// the new graph. [IsOwnNodeTable] and [HasNodeTable] tell whether that does harm.
func NodeTable(path string, g graph.Graph, opts Options) string {
	j, _, err := newJob(context.Background(), path, g, opts)
	if err != nil || opts.KeepNodeTable {
		return ""
	}
	return j.TablePath
}

// nodeTablePath returns where the node table goes, or "". With keep, only one that is there counts.
func nodeTablePath(j *job.Job, keep bool) string {
	table := j.Format.NodeTablePath(j.Path)
	if j.Path == "" || table == "" {
		return ""
	}
	info, err := os.Stat(j.Path)
	if err == nil && !info.Mode().IsRegular() {
		return "" // nothing stands beside a pipe or a device
	}
	_, err = os.Lstat(table)
	if err == nil || isForNeo4j(j) || !keep && (len(j.Columns()) > 0 || len(j.Table.Attrs()) > 0 || !j.Holds(formats.IsolatedNodes) && j.CountIsolated() > 0) {
		return table
	}
	return ""
}

// HasNodeTable reports whether the node table beside path holds exactly what
// [WriteFile] would write there for g.
func HasNodeTable(ctx context.Context, path string, g graph.Graph, opts Options) bool {
	opts.Strict = false
	j, _, err := prepare(ctx, path, g, opts)
	if err != nil || j.TablePath == "" {
		return false
	}
	file, err := os.Open(j.TablePath)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	content, err := formats.Decompress(file)
	if err != nil {
		return false
	}
	defer func() { _ = content.Close() }()
	there, ours := sha256.New(), sha256.New()
	_, err = io.Copy(there, content)
	return err == nil && emit.Run(j, ours, writerOf(j).WriteNodes, nil) == nil && bytes.Equal(there.Sum(nil), ours.Sum(nil))
}

// IsOwnNodeTable reports whether [WriteFile] wrote the node table at TablePath,
// and nothing has changed it since.
//
// The content cannot tell, as a user's table looks the same. So WriteFile puts a
// checksum into the fraction of a second of the file's modification time. A copy
// of the file loses that, and so does a file system with coarse times.
func IsOwnNodeTable(tablePath string) bool {
	info, err := os.Stat(tablePath)
	return err == nil && info.Mode().IsRegular() && info.ModTime().Equal(stampedTime(info.ModTime().Unix(), info.Size()))
}

// stampedTime returns the moment within a second that marks a file of the given
// size. It is a multiple of 100 ns, which Windows can store, and never the whole second.
func stampedTime(second, size int64) time.Time {
	const tick, ticks = 100, 10_000_000
	sum := int64(crc32.ChecksumIEEE(fmt.Appendf(nil, "node table %d %d", second, size)))
	return time.Unix(second, tick*(1+sum%(ticks-1)))
}

// stamp marks a node table as ours. If that fails the table passes for the
// user's, which is the safe side.
func stamp(path string) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	second := info.ModTime().Unix()
	if stampedTime(second, info.Size()).After(info.ModTime()) {
		second-- // make and tar complain of times in the future
	}
	_ = os.Chtimes(path, time.Time{}, stampedTime(second, info.Size()))
}

// writeWithNodeTable finishes both files before it replaces either.
func writeWithNodeTable(j *job.Job, write func(io.Writer) error) error {
	list, err := formats.Create(j.Path)
	if err != nil {
		return err
	}
	defer list.Discard()
	table, err := formats.Create(j.TablePath)
	if err != nil {
		return err
	}
	defer table.Discard()

	var background errgroup.Group
	background.Go(func() error { return cmp.Or(emit.Run(j, table, writerOf(j).WriteNodes, nil), table.Flush()) })
	if err := cmp.Or(write(list), list.Flush(), background.Wait()); err != nil {
		return err
	}
	if err := list.Commit(); err != nil {
		return err
	}
	if err := table.Commit(); err != nil {
		stale := os.Remove(j.TablePath)
		if stale != nil && !errors.Is(stale, os.ErrNotExist) {
			return fmt.Errorf("%w; remove it, as it belongs to an earlier graph", err)
		}
		return err
	}
	stamp(j.TablePath)
	return nil
}
