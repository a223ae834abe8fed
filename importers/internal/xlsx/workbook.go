package xlsx

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/archive"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// workbook is an open workbook, with what all its sheets share.
type workbook struct {
	job    *core.Job
	name   string
	zip    *archive.Archive
	parts  map[string]*part // by their paths in lower case
	sheets []*sheet
	own    bool // package export wrote it, and no other program has saved it since

	strings    sharedStrings
	isDate     []bool // by the number of a style
	from1904   bool   // dates count from then, not from 1900
	uncomputed bool   // the program that saved it has left the formulas for Excel to compute

	// packed is the size of the file, and expanded that of all that has come of it.
	packed, expanded int64
	charged          int64
}

// sheet is a sheet of cells.
type sheet struct {
	name, part string
	hidden     bool
	sampled    bool
	sample     layout.Sample // see workbook.sample
}

// part is a file in the zip archive that a workbook is.
type part struct {
	name    string
	size    int64
	counted bool // in workbook.expanded
}

// open reads all of a workbook but its sheets. The caller must call close, even after an error.
func open(j *core.Job, name string, zip *archive.Archive) (*workbook, error) {
	b := &workbook{job: j, name: name, zip: zip, packed: zip.Size(), parts: map[string]*part{}}
	for name, size := range zip.Members() {
		b.parts[partKey(name)] = &part{name: name, size: size}
	}
	roots, err := b.relationsOf("")
	if err != nil {
		return b, err
	}
	main := roots.target("officeDocument", "xl/workbook.xml")
	if b.parts[relationsPart(main)] == nil {
		return b, b.lacks(relationsPart(main))
	}
	related, err := b.relationsOf(main)
	if err == nil {
		err = b.readWhole(main, func(r *core.Reader, x *xmlscan.Scanner) { b.parseSheets(r, x, related) })
	}
	if part := related.target("sharedStrings", "xl/sharedstrings.xml"); err == nil && b.parts[part] != nil {
		err = b.readWhole(part, b.parseStrings)
	}
	if part := related.target("styles", "xl/styles.xml"); err == nil && b.parts[part] != nil {
		err = b.readWhole(part, b.parseStyles)
	}
	for _, r := range related {
		if !slices.Contains(knownParts, r.kind) {
			j.LoseNamed(formats.LostParts, r.kind)
		}
	}
	return b, err
}

// knownParts are the kinds of part that are read, or that hold no data of their own.
var knownParts = []string{
	"worksheet", "sharedStrings", "styles", "theme", "calcChain", "customXml", "person", "sheetMetadata", "workbookmetadata", "metadata",
}

func (b *workbook) close() { _ = graph.Charge(b.job.Sink, -b.charged, "") } // only taking can be refused

// charge counts memory against the budget until the workbook is closed, and reports
// whether reading may go on.
func (b *workbook) charge(in *scan.Input, bytes int, what string) bool {
	err := graph.Charge(b.job.Sink, int64(bytes), what)
	if err == nil {
		b.charged += int64(bytes)
	}
	in.Abort(err)
	return in.Err() == nil
}

// expand counts bytes that come of the workbook against the limit on expansion.
func (b *workbook) expand(bytes int64) error {
	b.expanded += bytes
	return core.CheckExpansion(b.packed, b.expanded)
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(path.Clean(strings.ReplaceAll(name, `\`, "/")), "/"))
}

func (b *workbook) lacks(part string) error {
	return core.InFile(b.name, scan.Errorf(scan.ErrMalformed, "the workbook is damaged: it lacks its part %.80q", part))
}

// readPart has parse read the children of the root element of a part.
func (b *workbook) readPart(name string, parse func(*core.Reader, *xmlscan.Scanner)) error {
	file := b.parts[name]
	if file == nil {
		return b.lacks(name)
	}
	// Package zip gives no more bytes than the part claims to have.
	if !file.counted {
		file.counted = true
		if err := b.expand(min(file.size, 1<<60)); err != nil {
			return core.InFile(b.name, err)
		}
	}
	content, err := b.zip.OpenMember(file.name)
	if err != nil {
		return core.InFile(b.name, err)
	}
	defer core.CloseInput(content)
	// A part names its own encoding, whatever the user says of text files.
	encoding := b.job.Opts.Encoding
	b.job.Opts.Encoding = ""
	err = b.job.ReadText(b.name, content, func(r *core.Reader) {
		b.job.Opts.Encoding = encoding
		x := xmlscan.New(r.In)
		if !x.Child() {
			r.In.Malformed("the workbook is damaged: its part %.80q is no XML", name)
		}
		parse(r, x)
	})
	b.job.Opts.Encoding = encoding
	if placed := b.unplaced(err); placed != nil {
		placed.Line = 0 // A line of XML means nothing to the user.
	}
	return core.InFile(b.name, err)
}

// readWhole is readPart up to the checksum.
func (b *workbook) readWhole(name string, parse func(*core.Reader, *xmlscan.Scanner)) error {
	return b.readPart(name, func(r *core.Reader, x *xmlscan.Scanner) {
		parse(r, x)
		r.In.SkipRest()
	})
}

// unplaced returns an error of this workbook that names no sheet yet, or nil.
func (b *workbook) unplaced(err error) *core.Error {
	own, ok := errors.AsType[*core.Error](err)
	if _, inSheet := errors.AsType[*sheetError](err); !ok || inSheet || own.File != b.name {
		return nil
	}
	return own
}

// parseSheets lists the sheets of cells. A chart on a sheet of its own is none.
func (b *workbook) parseSheets(r *core.Reader, x *xmlscan.Scanner, related relations) {
	targets := map[string]string{}
	for _, r := range related {
		if r.kind == "worksheet" {
			targets[r.id] = r.target
		}
	}
	for x.Child() {
		switch string(x.Name) {
		case "fileVersion":
			b.own = string(x.Attr("appName")) == "mpgraph"
		case "workbookPr":
			b.from1904 = scan.IsOneOf(x.Attr("date1904"), "1", "true")
		case "calcPr":
			b.uncomputed = scan.IsOneOf(x.Attr("fullCalcOnLoad"), "1", "true")
		}
		if string(x.Name) != "sheets" {
			x.Skip()
			continue
		}
		for x.Child() && b.charge(r.In, 128+len(x.Attr("name")), "the parts of the workbook") {
			id := relationID(x)
			if part := targets[id]; part != "" {
				state := x.Attr("state")
				b.sheets = append(b.sheets, &sheet{name: string(unescape(nil, x.Attr("name"))), part: part, hidden: len(state) > 0 && string(state) != "visible"})
				delete(targets, id)
			}
			x.Skip()
		}
	}
}
