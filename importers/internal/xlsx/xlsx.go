// Package xlsx reads graphs from the workbooks of Excel. It picks the sheets and
// turns them into rows, which package table reads as it does those of a CSV file.
//
// The sheets are read with package xmlscan, and the tests hold that to excelize.
// Excelize's own row iterator does not tell the text "7" from the number, takes
// damaged XML for the end of the sheet, unpacks the whole workbook first, and
// slows the start of every program that links it.
package xlsx

import (
	"io"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/archive"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/table"
)

// Read reads the graph in a workbook. [core.Options.Member] names its sheet.
func Read(j *core.Job, zip *archive.Archive) error {
	j.Report.Format = formats.XLSX
	b, err := open(j, j.Opts.Name, zip)
	defer b.close()
	if err != nil {
		return core.InFile(j.Opts.Name, err)
	}
	edges, nodes, err := b.chooseSheets()
	if err != nil {
		return core.InFile(j.Opts.Name, err)
	}
	if !b.own {
		j.Report.PassedOver = "the workbook's formats and formulas"
	}
	var nodeSource table.NodeSource
	switch {
	case j.Opts.NodeTable != "":
		nodeSource = table.NodesBeside(j)
	case nodes != nil:
		nodeSource = func(read func(*core.Reader, table.Rows)) error { return b.readSheet(nodes, read) }
	}
	return b.readSheet(edges, func(r *core.Reader, rows table.Rows) { table.ReadRows(r, rows, nodeSource) })
}

// ReadNodes adds the node table in a workbook to a graph that has been read. The
// name stands for the workbook in messages.
func ReadNodes(j *core.Job, name string, r io.ReaderAt, size int64) error {
	zip := archive.New(j, name)
	defer zip.Close()
	if err := zip.ReadZip(io.NewSectionReader(r, 0, size)); err != nil {
		return core.InFile(name, err)
	}
	b, err := open(j, name, zip)
	defer b.close()
	if err != nil {
		return core.InFile(name, err)
	}
	nodes, err := b.chooseNodeSheet()
	if err != nil {
		return core.InFile(name, err)
	}
	j.Report.NodeTable = name
	return b.readSheet(nodes, table.ReadNodeRows)
}
