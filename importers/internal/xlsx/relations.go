package xlsx

import (
	"bytes"
	"net/url"
	"path"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// mostParts limits the parts that one part refers to, and so the sheets of a workbook.
const mostParts = 10_000

// relation is a reference from one part to another. No part but the first has a fixed path.
type relation struct {
	id     string
	kind   string // the end of its type, such as styles
	target string // a key of workbook.parts
}

type relations []relation

// target returns the part of a kind, or the usual one if there is no relation to it.
func (list relations) target(kind, usual string) string {
	for _, r := range list {
		if r.kind == kind {
			return r.target
		}
	}
	return usual
}

func relationsPart(of string) string {
	folder, name := path.Split(of)
	return folder + "_rels/" + name + ".rels"
}

// relationsOf returns the relations of a part, or for "" those of the whole file. A link
// to a web page or another file is none.
func (b *workbook) relationsOf(part string) (list relations, err error) {
	if b.parts[relationsPart(part)] == nil {
		return nil, nil
	}
	err = b.readWhole(relationsPart(part), func(r *core.Reader, x *xmlscan.Scanner) {
		for ; x.Child(); x.Skip() {
			id, kind, target := x.Attr("Id"), x.Attr("Type"), x.Attr("Target")
			if string(x.Attr("TargetMode")) != "External" && b.charge(r.In, 192+len(id)+len(kind)+len(target), "the parts of the workbook") {
				list = append(list, relation{string(id), path.Base(string(kind)), b.resolve(part, string(target))})
			}
			if len(list) > mostParts {
				r.In.Fail(scan.ErrLimit, "the workbook has more than the limit of %d sheets", mostParts)
			}
		}
	})
	return list, err
}

// resolve returns the part that another refers to by a relative URL.
func (b *workbook) resolve(from, target string) string {
	if !path.IsAbs(target) {
		target = path.Join(path.Dir(from), target)
	}
	if plain, err := url.PathUnescape(target); err == nil && b.parts[partKey(target)] == nil {
		target = plain
	}
	return partKey(target)
}

// relationID returns the attribute r:id, whatever its prefix.
func relationID(x *xmlscan.Scanner) string {
	for _, a := range x.Attrs {
		if strings.HasSuffix(string(a.Name), ":id") {
			return string(a.Value)
		}
	}
	return ""
}

// rowSpan is the cells of a row from one column to another, counted from 0.
type rowSpan struct{ first, last int }

// totalsOf returns, by the number of their row, the cells in which the tables on a sheet
// sum up their columns.
func (b *workbook) totalsOf(s *sheet) (map[int]rowSpan, error) {
	related, err := b.relationsOf(s.part)
	totals := map[int]rowSpan{}
	for _, r := range related {
		if r.kind != "table" || err != nil || b.parts[r.target] == nil {
			continue
		}
		err = b.readPart(r.target, func(_ *core.Reader, x *xmlscan.Scanner) {
			from, to, _ := bytes.Cut(x.Attr("ref"), []byte(":"))
			count, _ := scan.Number(x.Attr("totalsRowCount"))
			if row, ok := scan.Number(rowOf(to)); ok && count > 0 {
				totals[int(row)] = rowSpan{columnOf(from, 0), columnOf(to, 0)}
			}
		})
	}
	return totals, err
}
