package table

import (
	"bytes"
	"io"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// CSV writes CSV and TSV.
var CSV = &fit.Format{Write: writeCSV, WriteNodes: writeNodeTable, Fit: fitTable}

// fitTable fits a table in text, and its node table.
func fitTable(f *fit.Fitting) {
	FitCells(f, fit.AnyText)
	f.Finite()
}

// separatorOf returns what stands between the cells of a table.
func separatorOf(j *job.Job) string {
	if j.Format == formats.TSV || j.Format == formats.Matrix && formats.ForPath(j.Path) == formats.TSV {
		return "\t"
	}
	return ","
}

// writeCSV writes a row for each edge, with commas or with tabs.
func writeCSV(s *emit.Stream) {
	separator, shape := separatorOf(&s.Job), EdgeColumnsOf(&s.Job)
	writeTable(s, shape.Titles, separator, s.ScanEdgeTexts, func(end string) {
		names := s.Spell(appendNameCell)
		fields := s.EdgeFields(func(*job.Attr) emit.EdgeField { return emit.EdgeField{Spell: appendValueCell, Copies: emit.AnyDigits} })
		gaps := strings.Repeat(separator, len(shape.Titles))
		s.EachEdge(names, func(w *emit.Stream, e *emit.Edge) {
			w.Pair("", e, separator)
			if shape.Typed {
				w.Buf = append(append(w.Buf, separator...), DirectionTitle(e.Directed)...)
			}
			if w.Plan.IDs {
				w.Print(separator)
			}
			if e.ID != "" {
				w.Buf = appendCell(w.Buf, e.ID, vocab.IsMissing(e.ID))
			}
			column := shape.FirstAttr - 1
			for _, value := range e.All() {
				if shape.Place[value.Attr] < 0 {
					continue
				}
				w.Print(gaps[column:shape.Place[value.Attr]])
				w.EdgeValue(&fields[value.Attr], value)
				column = shape.Place[value.Attr]
			}
			w.Print(gaps[column+1:])
			w.Print(end)
		})
	})
}

// writeNodeTable writes a row for each node.
func writeNodeTable(s *emit.Stream) {
	titles, all := NodeColumns(&s.Job)
	rows, gaps := graph.NewRows(all, s.Graph.Order()), strings.Repeat(",", len(all))
	writeTable(s, titles, ",", s.ScanTexts, func(end string) {
		s.EachNode(func(w *emit.Stream, v graph.Node) {
			w.Buf = appendNameCell(w.Buf, w.NameOf(v))
			written := 0
			for i, value := range rows.Values(v) {
				w.Print(gaps[written : i+1])
				w.Buf = appendValueCell(w.Buf, value)
				written = i + 1
			}
			w.Print(gaps[written:])
			w.Print(end)
		})
	})
}

// writeTable writes the titles, and has writeRows write the rest, with end after each row.
// Gephi takes a backslash for an escape, so for it they are doubled if scan finds any.
func writeTable(s *emit.Stream, titles []string, separator string, scan func(func(string, graph.Value)), writeRows func(end string)) {
	escaped := false
	if s.For == job.Gephi {
		escaped = s.AnyName(func(name []byte) bool { return bytes.IndexByte(name, '\\') >= 0 })
		scan(func(name string, value graph.Value) {
			escaped = escaped || strings.Contains(name, `\`) || strings.Contains(value.String(), `\`)
		})
	}
	out, end := s.Output(), "\n"
	if escaped {
		out, end, titles = backslashDoubler{out}, separator+"\n", append(titles, vocab.EscapedTitle)
	}
	s.Divert(out, func() {
		for _, title := range titles {
			s.Buf = append(appendCell(s.Buf, title, false), separator...)
		}
		s.Trim(separator)
		s.Print("\n")
		writeRows(end)
	})
}

type backslashDoubler struct{ w io.Writer }

func (d backslashDoubler) Write(p []byte) (int, error) {
	_, err := d.w.Write(bytes.ReplaceAll(p, []byte(`\`), []byte(`\\`)))
	return len(p), err
}
