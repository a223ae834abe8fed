package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/formats"
)

// digest sums up a graph's files and the flags that they are read with, so that
// merge notices shards that saw different graphs under one name. Stored shards hold
// it, so it must keep its value for the same files and flags.
func (in *graphInput) digest(ctx context.Context, path string) (string, error) {
	// A construction's name says all of it, and a pipe can be read only once.
	if files.IsConstruction(path) || files.IsStream(path) && !files.IsFolder(path) {
		return in.describeLater(), nil
	}
	sum := sha256.New()
	fmt.Fprint(sum, in.describe())
	if err := addFile(ctx, sum, path); err != nil {
		return "", files.CannotRead(path, err)
	}
	table := cmp.Or(in.opts.NodeTable, formats.NodeTablePath(filepath.Clean(path))) // a folder may end in a slash
	if err := addFile(ctx, sum, table); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", files.CannotRead(table, err)
	}
	for _, more := range in.opts.MoreFiles() {
		if err := addFile(ctx, sum, more); err != nil {
			return "", files.CannotRead(more, err)
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)), nil
}

// addFile adds a file, or a folder of part files.
func addFile(ctx context.Context, sum io.Writer, path string) error {
	if files.IsFolder(path) {
		return addFolder(ctx, sum, path)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(sum, files.Until(ctx, file))
	return cmp.Or(err, file.Close())
}

// addFolder adds the part files below a folder, but not the marks and checksums
// that Spark puts beside them.
func addFolder(ctx context.Context, sum io.Writer, folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if strings.IndexAny(entry.Name(), "._") == 0 {
			continue
		}
		fmt.Fprintf(sum, "%q\n", entry.Name())
		if err := addFile(ctx, sum, filepath.Join(folder, entry.Name())); err != nil {
			return err
		}
	}
	return nil
}
