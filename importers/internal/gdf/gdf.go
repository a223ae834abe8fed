// Package gdf reads the format of GUESS and Gephi: a table of nodes and a table of
// edges, each under a line that declares its columns.
package gdf

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// column is what a header says of one column.
type column struct {
	name     string
	kind     graph.Kind
	fallback scan.Datum // its Text is nil if there is no default
	node     *graph.Column
	edge     *scan.Key
}

type parser struct {
	*core.Reader
	columns []column
	row     func() // reads the cells as a node or as an edge
	cells   []cell
	texts   []byte
	nodes   core.Declarations
	attrs   scan.Attrs
}

// Read reads a GDF file.
func Read(r *core.Reader) {
	p := &parser{Reader: r}
	for r.In.At(0) != 0 {
		r.Feed.Begin()
		line := r.In.Line()
		p.line(line)
		r.In.Skip(len(line))
		r.Feed.Repeat(nil)
	}
	if p.row == nil {
		r.In.Malformed("the file is empty")
	}
	r.NoteDeclarations(&p.nodes)
}

func (p *parser) line(line []byte) {
	const markSize = len("nodedef>")
	text := bytes.TrimSpace(line)
	switch mark := text[:min(len(text), markSize)]; {
	case scan.IsOneOf(mark, "nodedef>"):
		p.nodeHeader(text[markSize:])
	case scan.IsOneOf(mark, "edgedef>"):
		p.edgeHeader(text[markSize:])
	case len(text) == 0 || text[0] == '#' && p.row == nil:
	case p.row == nil:
		p.In.Malformed("a GDF file starts with nodedef> or edgedef>; --from names another format")
	default:
		p.split(line)
		if slices.ContainsFunc(p.cells[min(len(p.cells), len(p.columns)):], cell.isFilled) {
			p.In.Malformed("this row has more cells than the header's %d; put a cell in quotes if it holds a comma", len(p.columns))
		} else if slices.ContainsFunc(p.cells, cell.isFilled) {
			p.cells = p.cells[:min(len(p.cells), len(p.columns))]
			p.row()
		}
	}
}

// declaration matches a column in a header, as in "weight DOUBLE default 1".
var declaration = scan.Pattern(`(?is)^\s*(.*?)(?:\s+(varchar|char|text|string|(?:tiny|small|big)?int|integer|long|double|float|real|bool|boolean)\s*(?:\(\d*\))?)?(?:\s+default\s+(.*?))?\s*$`)

// headerCell matches a column's declaration, in which quotes may hold commas.
var headerCell = scan.Pattern(`(?:"[^"]*"|'[^']*'|[^,])+`)

func (p *parser) header(text []byte) {
	p.columns = nil
	for _, declared := range headerCell().FindAll(text, scan.MaxAttrs+1) {
		m := declaration().FindSubmatch(declared)
		c := column{name: string(bytes.Trim(m[1], `"'`)), kind: scan.KindNamed(m[2])}
		if bytes.HasSuffix(bytes.ToLower(m[2]), []byte("int")) {
			c.kind = graph.Int
		}
		if len(m[3]) > 0 && !scan.IsOneOf(m[3], "null") {
			c.fallback, _ = scan.Declared(c.kind, bytes.Clone(bytes.Trim(m[3], `"'`)))
		}
		if scan.IsOneOf(c.name, graph.AttrColor, graph.AttrX, graph.AttrY, "label", "weight", "directed") {
			c.name = strings.ToLower(c.name)
		}
		if p.In.WithinAttrLimit(len(p.columns)) {
			p.columns = append(p.columns, c)
		}
	}
}

func (p *parser) nodeHeader(text []byte) {
	p.header(text)
	if len(p.columns) == 0 {
		p.In.Malformed("nodedef> needs a column for the names")
	}
	for i := 1; i < len(p.columns); i++ {
		p.columns[i].node = p.Column([]byte(p.columns[i].name))
	}
	p.row = p.node
}

func (p *parser) node() {
	if !p.cells[0].isFilled() {
		p.Lose(formats.LostRowsWithoutNodes)
		return
	}
	v := p.Feed.Node(p.cells[0].text)
	p.nodes.Add(v)
	for i := 1; i < len(p.columns); i++ {
		c := &p.columns[i]
		d, ok := c.fallback, c.fallback.Text != nil
		if i < len(p.cells) && p.cells[i].hasValue() {
			d, ok = c.parse()(p.cells[i].text)
		} else if ok && !p.ImplyValues(1) {
			return
		}
		if ok {
			p.StoreOnce(c.node, v, d)
		}
	}
}

func (c *column) parse() scan.Parse {
	if c.name == graph.AttrColor && c.kind == graph.String {
		return asColor
	}
	return scan.AsKind(c.kind)
}

// asColor reads a colour, which Gephi writes as 114,116,177.
func asColor(text []byte) (scan.Datum, bool) {
	var red, green, blue uint8
	if bytes.Count(text, []byte(",")) == 2 {
		if _, err := fmt.Sscanf(string(text)+"\n", "%d,%d,%d\n", &red, &green, &blue); err == nil {
			return scan.Datum{Text: text, Value: core.RGB(int64(red), int64(green), int64(blue))}, true
		}
	}
	return scan.AsText(text)
}

func (p *parser) edgeHeader(text []byte) {
	p.header(text)
	if len(p.columns) < 2 {
		p.In.Malformed("edgedef> needs two columns for the ends")
	}
	for i := 2; i < len(p.columns); i++ {
		c := &p.columns[i]
		if c.name == "directed" {
			p.Feed.SetDirection(scan.DirectedIf(isTrue(c.fallback.Text)))
			continue
		}
		var fallback graph.Value
		if c.fallback.Text != nil {
			fallback = c.fallback.Kept()
		}
		c.edge = p.Feed.Declare([]byte(c.name), c.kind, fallback)
	}
	p.row = p.edge
}

func isTrue(text []byte) bool { return scan.IsOneOf(text, "true", "1", "yes") }

func (p *parser) edge() {
	if len(p.cells) < 2 || !p.cells[0].isFilled() || !p.cells[1].isFilled() {
		p.In.Malformed("an edge needs two nodes")
		return
	}
	var ends [2]graph.Node
	for i := range ends {
		p.Feed.Name(p.cells[i].raw, p.cells[i].class())
		ends[i] = p.Feed.Node(p.cells[i].text)
	}
	p.attrs.Reset()
	e := scan.Edge{Source: ends[0], Target: ends[1], Attrs: &p.attrs}
	for i := 2; i < len(p.cells); i++ {
		switch c, column := p.cells[i], &p.columns[i]; {
		case !c.hasValue():
		case column.edge == nil:
			e.Direction = scan.DirectedIf(isTrue(c.text))
			if !isTrue(c.text) && !scan.IsOneOf(c.text, "false", "0", "no") {
				p.LoseNamed(formats.LostEdgeAttrs, column.name)
			}
		default:
			if p.Feed.Set(&p.attrs, column.edge, column.parse(), c.text) {
				p.LoseNamed(formats.LostRepeatedValues, column.name)
			}
			p.Feed.Value(&p.attrs, c.raw, c.class())
		}
	}
	p.Feed.Add(e)
}
