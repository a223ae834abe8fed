package importers

import (
	"cmp"
	"io"
	"os"
	"path/filepath"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/archive"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/numpy"
	"github.com/mpgraph/mpgraph/importers/internal/parquet"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/xlsx"
)

// This file leads to the readers of what is no text: archives, workbooks, NumPy and Parquet.

var errNested = scan.Errorf(ErrUnsupported, "this is an archive in an archive; unpack the outer one first")

func (r *reading) readTar(c *core.Content) error {
	if r.report.Member != "" {
		return errNested
	}
	a := archive.New(r.Job, c.Name)
	defer a.Close()
	if err := a.ReadTar(c); err != nil {
		return err
	}
	return r.readMember(a)
}

// readZip reads a zip archive, or the workbook that it is.
func (r *reading) readZip(c *core.Content) error {
	data, err := c.Seekable()
	if err != nil {
		return err
	}
	a := archive.New(r.Job, c.Name)
	defer a.Close()
	if err := a.ReadZip(data); err != nil {
		return err
	}
	isWorkbook, err := a.IsWorkbook()
	switch {
	case err != nil:
		return err
	case a.HasOnly(".npy"):
		r.Report.Format = formats.NPZ
		return numpy.ReadNPZ(r.Job, c.Name, data)
	case isWorkbook:
		return r.withTableLast(func() error {
			return core.Recover(func() error { return xlsx.Read(r.Job, a) })
		})
	case r.report.Member != "":
		return errNested
	}
	return r.readMember(a)
}

// readMember reads the graph in an archive, and its node table.
func (r *reading) readMember(a *archive.Archive) error {
	r.Open = a.Open
	choice, err := a.Pick()
	if err != nil {
		return err
	}
	path := a.Path(choice.Name)
	r.report.Member, r.Path = choice.Name, ""
	r.Opts.Name, r.Opts.Member, r.Opts.NodeTable = path, choice.Sheet, choice.NodeTable
	if choice.Parts != nil {
		r.Path = path
		err = r.readParts(choice.Parts)
	} else {
		err = r.UnpackFile(path, r.readWhole)
	}
	if err != nil {
		return err
	}
	return r.readNodeTable() // while the archive is open
}

// readWhole reads a member to its end, where its checksum is.
func (r *reading) readWhole(c *core.Content) error {
	err := r.readContent(c)
	if err == nil && c.InPlace == nil {
		_, err = io.Copy(io.Discard, c)
	}
	return err
}

// readFolder reads the Parquet files in a folder as one graph.
func (r *reading) readFolder() error {
	choice, err := archive.ReadFolder(r.Path)
	if err := cmp.Or(err, r.refuseMember()); err != nil {
		return err
	}
	r.Opts.NodeTable = cmp.Or(r.Opts.NodeTable, choice.NodeTable, r.parquetTableBeside())
	for _, part := range choice.Parts {
		if info, err := os.Stat(part); err == nil {
			r.meter.total += info.Size()
		}
	}
	r.Open = r.meter.open
	return r.readParts(choice.Parts)
}

func (r *reading) readNPY(c *core.Content) error {
	data, err := c.Seekable()
	if err != nil {
		return err
	}
	r.Report.Format = formats.NPY
	return numpy.ReadNPY(r.Job, c.Name, data)
}

func (r *reading) readParquet(c *core.Content) error {
	data, err := c.Seekable()
	if err != nil {
		return err
	}
	r.Opts.NodeTable = cmp.Or(r.Opts.NodeTable, r.parquetTableBeside())
	openOther := r.Open
	r.Path, r.Open = c.Name, func(path string) (io.ReadCloser, error) {
		if path == c.Name {
			return core.Reopen(data), nil
		}
		return openOther(path)
	}
	return r.readParts([]string{c.Name})
}

func (r *reading) readParts(parts []string) error {
	r.Report.Format = formats.Parquet
	read := func() error { return core.Recover(func() error { return parquet.Read(r.Job, parts) }) }
	if formats.ForPath(r.Opts.NodeTable) == formats.Parquet {
		return read()
	}
	return r.withTableLast(read)
}

// parquetTableBeside returns the path of the node table beside the input, or "".
func (r *reading) parquetTableBeside() string {
	path := formats.Parquet.NodeTablePath(filepath.Clean(r.Path))
	if info, err := os.Stat(path); r.Path == "" || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return path
}

// withTableLast hides a node table that is no text from read, which would take it for
// text. It is left to readNodeTable.
func (r *reading) withTableLast(read func() error) error {
	nodeTable, path := r.Opts.NodeTable, r.Path
	if formats.ForPath(nodeTable).IsBinary() {
		r.Opts.NodeTable = ""
		if r.Report.Format != formats.Parquet {
			r.Path = "" // or the table beside it would be read too
		}
	}
	defer func() { r.Opts.NodeTable, r.Path = nodeTable, path }()
	return read()
}

// readNodeTables reads the node table and then the further ones.
func (r *reading) readNodeTables() error {
	err := r.readNodeTable()
	first := r.Report.NodeTable
	r.Open = core.OpenFile // even if the graph came from an archive
	for i := 0; i < len(r.moreTables) && err == nil; i++ {
		r.Opts.NodeTable = r.moreTables[i]
		err = r.readNodeTable()
	}
	r.Report.NodeTable = cmp.Or(first, r.Report.NodeTable)
	return err
}

// readNodeTable reads the node table, unless the format's reader has.
func (r *reading) readNodeTable() error {
	path := r.Opts.NodeTable
	if path == "" || r.Report.NodeTable == path {
		return nil
	}
	switch formats.ForPath(path) {
	case formats.Parquet:
		return core.InFile(path, core.Recover(func() error { return parquet.ReadNodes(r.Job, path) }))
	case formats.XLSX:
		return r.ReadSeekable(path, func(data io.ReaderAt, size int64) error { return xlsx.ReadNodes(r.Job, path, data, size) })
	}
	return table.ReadNodes(r.Job, path)
}

// refuseMember refuses [Options.Member] for an input that has none.
func (r *reading) refuseMember() error {
	if r.Opts.Member == "" {
		return nil
	}
	return scan.Errorf(ErrAmbiguous, "--member names a file in an archive or a sheet of a workbook, and this is neither")
}
