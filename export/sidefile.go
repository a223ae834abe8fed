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
	"io/fs"
	"os"
	"path/filepath"
	"strings"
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
// the new graph. [WroteNodeTable] and [HasNodeTable] tell whether that does harm.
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
	if isDevice(j.Path) {
		return "" // nothing stands beside a pipe or a device
	}
	_, err := os.Lstat(table)
	if err == nil || isForNeo4j(j) || !keep && (len(j.Columns()) > 0 || len(j.Table.Attrs()) > 0 || !j.Holds(formats.IsolatedNodes) && j.CountIsolated() > 0) {
		return table
	}
	return ""
}

func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// HasNodeTable reports whether the node table beside path holds exactly what
// [WriteFile] would write there for g.
func HasNodeTable(ctx context.Context, path string, g graph.Graph, opts Options) bool {
	opts.Strict = false
	j, _, err := prepare(ctx, path, g, opts)
	if err != nil || j.TablePath == "" {
		return false
	}
	there, ours := sha256.New(), sha256.New()
	err = copyContent(there, j.TablePath)
	return err == nil && emit.Run(j, ours, writerOf(j).WriteNodes, nil) == nil && bytes.Equal(there.Sum(nil), ours.Sum(nil))
}

// copyContent copies what the file at path holds, decompressed.
func copyContent(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	content, err := formats.Decompress(file)
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }()
	_, err = io.Copy(w, content)
	return err
}

// writeWithNodeTable finishes both files before it replaces either.
func writeWithNodeTable(ctx context.Context, j *job.Job, write func(io.Writer) error) error {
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

	sum := crc32.NewIEEE()
	var background errgroup.Group
	background.Go(func() error {
		return cmp.Or(emit.Run(j, io.MultiWriter(table, sum), writerOf(j).WriteNodes, nil), table.Flush())
	})
	const manyColumns = 1000 // whose state two writers should not hold at once
	if len(j.Table.Columns()) > manyColumns {
		_ = background.Wait() // it gives the same error again below
	}
	if err := cmp.Or(write(list), list.Flush(), background.Wait()); err != nil {
		return err
	}
	return withLock(ctx, j.TablePath, func() error {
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
		stamp(j.TablePath, j.Path, sum.Sum32())
		return nil
	})
}

// writeBesideNodeTable writes a list whose node table is to stay as it is: the file
// there, or with nil none.
func writeBesideNodeTable(ctx context.Context, path, tablePath string, there fs.FileInfo, write func(io.Writer) error) error {
	list, err := formats.Create(path)
	if err != nil {
		return err
	}
	defer list.Discard()
	if err := write(list); err != nil {
		return err
	}
	if err := list.Flush(); err != nil {
		return err
	}
	return withLock(ctx, tablePath, func() error {
		if now, err := os.Stat(tablePath); err == nil && (there == nil || !os.SameFile(now, there) || !now.ModTime().Equal(there.ModTime())) {
			return fmt.Errorf("cannot write %s: another program has meanwhile written %s, which would pass for its node table", path, tablePath)
		}
		return list.Commit()
	})
}

// withLock calls commit while no other writer of the node table at tablePath does. So
// two writers cannot leave the list of one with the table of the other. The lock is a
// hidden file, which serves on every system and file system.
func withLock(ctx context.Context, tablePath string, commit func() error) error {
	// A lock is held for two renamings, so one that stays is that of a killed process.
	const abandoned, pause = 30 * time.Second, 2 * time.Millisecond
	folder, name := filepath.Split(tablePath)
	path := fmt.Sprintf("%s.mpgraph-%08x.lock", folder, crc32.ChecksumIEEE([]byte(strings.ToLower(name))))
	for {
		lock, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			_ = lock.Close() // it is empty
			defer func() { _ = os.Remove(path) }()
		}
		if !errors.Is(err, fs.ErrExist) {
			return commit() // where no file can be made, no table can be replaced either
		}
		if info, err := os.Lstat(path); err == nil && time.Since(info.ModTime()).Abs() > abandoned {
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}
