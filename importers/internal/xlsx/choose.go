package xlsx

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// mostSampled is how many sheets are looked at to find the graph, beside those whose
// names say what they hold.
const mostSampled = 32

// claim says how likely a sheet is to hold the graph.
type claim int

const (
	noClaim  claim = iota // it is empty, a text or a node table
	possible              // it can be read as a graph
	evident               // it has the titles of the ends, or is a matrix
	named                 // it is called Edges or the like
)

func (s *sheet) isCalled(words ...string) bool {
	return scan.IsOneOf(strings.NewReplacer(" ", "", "_", "").Replace(s.name), words...)
}

func (s *sheet) isCalledNodes() bool {
	return s.isCalled("nodes", "node", "nodelist", "nodetable", "vertices", "elements")
}

func (s *sheet) isCalledEdges() bool {
	return s.isCalled("edges", "edge", "edgelist", "edgetable", "links", "connections", "ties")
}

// isEmpty reports whether the sheet was looked at, and holds nothing.
func (s *sheet) isEmpty() bool { return s.sampled && len(s.sample.Rows.Data()) == 0 }

func (s *sheet) claim() claim {
	rows := s.sample.Rows.Data()
	l, err := layout.Decide(s.sample, layout.Hints{})
	switch {
	case s.isCalledEdges():
		return named
	case err != nil || s.isCalledNodes() || !slices.ContainsFunc(rows, func(r layout.Row) bool { return r.Filled() > 1 }):
		return noClaim
	case layout.FindPlainHeader(rows, false) >= 0 || l.Shape == layout.Matrix && l.Grid.Square:
		return evident
	}
	return possible
}

// sampled returns the sheets that a user sees and that hold something, with their samples.
func (b *workbook) sampled() ([]*sheet, error) {
	var sheets []*sheet
	for _, s := range b.sheets {
		if s.hidden || len(sheets) >= mostSampled && !s.isCalledNodes() && !s.isCalledEdges() {
			continue
		}
		if err := b.sample(s); err != nil {
			return nil, err
		}
		if !s.isEmpty() {
			sheets = append(sheets, s)
		}
	}
	return sheets, nil
}

// sample reads the first rows of a sheet.
func (b *workbook) sample(s *sheet) error {
	return b.withRows(s, func(r *core.Reader, rows *rows) {
		if b.charge(r.In, rows.sampleBytes, firstRows) {
			s.sample, s.sampled = rows.sample, true
		}
	})
}

// chooseSheets returns the sheet of the graph, and that of its nodes or nil.
func (b *workbook) chooseSheets() (edges, nodes *sheet, err error) {
	sheets, err := b.sampled()
	switch {
	case err != nil:
	case b.job.Opts.Member != "":
		edges, err = b.member(b.job.Opts.Member)
	case len(sheets) == 0:
		err = scan.Errorf(scan.ErrMalformed, "the workbook has no sheet that is shown and holds something")
	default:
		edges, err = likeliest(sheets)
	}
	if err != nil {
		return nil, nil, err
	}
	others := slices.DeleteFunc(sheets, func(s *sheet) bool { return s == edges })
	at := slices.IndexFunc(others, (*sheet).isCalledNodes)
	if at < 0 {
		at = slices.IndexFunc(others, func(s *sheet) bool { return s.listsNodesOf(edges) })
	}
	if at >= 0 && b.job.Opts.NodeTable == "" {
		nodes = others[at]
		others = slices.Delete(others, at, at+1)
		if !nodes.isCalledNodes() {
			b.job.Note("the sheet %.40q was read as the node table of the sheet %.40q", nodes.name, edges.name)
		}
	}
	if len(others) > 0 && b.job.Opts.Member == "" {
		b.job.Note("the graph was read from the sheet %.40q, not from %s; --member names another", edges.name, listed(others))
	}
	if b.job.Opts.Member == "" {
		b.countUnread(edges, nodes)
	}
	return edges, nodes, nil
}

// countUnread counts the sheets beside those that are read, unless they are known to be empty.
func (b *workbook) countUnread(read ...*sheet) {
	for _, s := range b.sheets {
		if !slices.Contains(read, s) && !s.isEmpty() {
			b.job.LoseNamed(formats.LostSheets, s.name)
		}
	}
}

func (s *sheet) listsNodesOf(edges *sheet) bool {
	return s != edges && s.claim() < evident && layout.ListsNodes(s.sample, table.NamesIn(edges.sample, layout.Hints{}))
}

// likeliest returns the one sheet that has the best claim to hold the graph.
func likeliest(sheets []*sheet) (*sheet, error) {
	best, strongest := sheets, noClaim
	for _, s := range sheets {
		c := s.claim()
		if c > strongest {
			best, strongest = nil, c
		}
		if c == strongest && c > noClaim {
			best = append(best, s)
		}
	}
	graphs := slices.DeleteFunc(slices.Clone(best), func(s *sheet) bool { return slices.ContainsFunc(best, s.listsNodesOf) })
	switch {
	case len(graphs) == 1:
		return graphs[0], nil
	case strongest == noClaim:
		return nil, scan.Errorf(scan.ErrAmbiguous, "none of the sheets %s seems to hold edges; --member names the one that does", listed(sheets))
	}
	return nil, scan.Errorf(scan.ErrAmbiguous, "each of the sheets %s could hold the graph; --member names one", listed(best))
}

// member returns the sheet that the user names, in any case, or by its number from 1.
func (b *workbook) member(name string) (*sheet, error) {
	at := slices.IndexFunc(b.sheets, func(s *sheet) bool { return strings.EqualFold(norm.NFC.String(s.name), norm.NFC.String(name)) })
	if number, err := strconv.Atoi(name); at < 0 && err == nil {
		at = number - 1
	}
	if at < 0 || at >= len(b.sheets) {
		return nil, scan.Errorf(scan.ErrAmbiguous, "the workbook has no sheet %.40q that --member names; it has %s", name, listed(b.sheets))
	}
	return b.sheets[at], b.sample(b.sheets[at])
}

// chooseNodeSheet returns the sheet of a workbook that is given as a node table.
func (b *workbook) chooseNodeSheet() (*sheet, error) {
	sheets, err := b.sampled()
	at := slices.IndexFunc(sheets, (*sheet).isCalledNodes)
	switch {
	case err != nil:
		return nil, err
	case at < 0 && len(sheets) != 1:
		return nil, scan.Errorf(scan.ErrAmbiguous, "a workbook that is a node table needs just one sheet, or one called Nodes; this has %s", listed(b.sheets))
	}
	b.countUnread(sheets[max(at, 0)])
	return sheets[max(at, 0)], nil
}

func listed(sheets []*sheet) string {
	const enough = 20
	var names []string
	for _, s := range sheets[:min(len(sheets), enough)] {
		names = append(names, s.name)
	}
	return scan.QuotedList(names)
}
