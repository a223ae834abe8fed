package numbered

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// pajekReader reads one network with the partitions and vectors that follow and fit
// it. All its relations make one graph.
type pajekReader struct {
	numberedReader
	labels    *graph.Column
	text      []byte
	relation  []byte            // the name or number of the open section, if it has one
	relations map[string][]byte // the names by their numbers
	drawing   []string          // attributes that package export has added for a drawing
	declared  bool
	firstMode int // the number of nodes in it, if there are two modes
	listed    int // lines of vertices
	hasLines  bool
	// What the writer gets under Options.KeepAll.
	ownRelations, ownSections []byte

	// read takes the lines of the open section.
	read func()
	// kind and values are the partition or vector whose *Vertices line comes next.
	kind   string
	values []byte
	cell   int64
	cells  int64 // of the open matrix or vector
}

// ReadPajek reads a network of Pajek, or those of a project.
func ReadPajek(r *core.Reader) {
	outer := &pajekReader{numberedReader: numberedReader{Reader: r, comments: "%#"}}
	outer.onComment = outer.noteDrawing
	for first := true; outer.nextLine() || first; first = false {
		name := ""
		if kind, rest := outer.heading(); kind == "network" {
			name = string(title(rest))
		}
		outer.line = nil // so that the network's reader starts with it
		parsed := r.Graph(name, func(r *core.Reader) {
			p := &pajekReader{numberedReader: numberedReader{Reader: r, comments: "%#"}, labels: r.Aside("label"), drawing: outer.drawing}
			p.network()
		})
		if !parsed {
			outer.skipNetwork()
		}
		outer.declared, outer.drawing = true, nil
	}
}

func (p *pajekReader) noteDrawing() {
	if names, ours := bytes.CutPrefix(p.line, []byte("% mpgraph drawing:")); ours && !p.declared {
		p.drawing = strings.Fields(string(names))
	}
}

// heading returns the name of the section that the current line starts, in lower
// case, and the rest of the line. The name is empty for any other line.
func (p *pajekReader) heading() (kind string, rest []byte) {
	if len(p.line) == 0 || p.word(0)[0] != '*' {
		return "", nil
	}
	word, _ := cutWord(scan.FromWord(p.line, p.word(0))[1:])
	if len(word) == 0 {
		return "*", nil
	}
	size := len(word)
	if colon := bytes.IndexByte(word, ':'); colon > 0 {
		size = colon
	}
	return strings.ToLower(string(word[:min(size, 40)])), scan.FromWord(p.line, word)[size:]
}

func title(rest []byte) []byte { return bytes.Trim(rest, " \t\r\n\"") }

func holdsValues(kind string) bool {
	return kind == "partition" || kind == "vector" || kind == "permutation"
}

// startsNetwork reports whether a heading starts another network than the one that has been declared.
func (p *pajekReader) startsNetwork(kind string) bool {
	return p.declared && (kind == "network" || kind == "vertices" && p.kind == "")
}

// skipNetwork passes over a network and what belongs to it.
func (p *pajekReader) skipNetwork() {
	for p.declared, p.kind = false, ""; p.nextLine(); {
		switch kind, rest := p.heading(); {
		case p.startsNetwork(kind):
			p.line = nil
			return
		case kind == "vertices":
			p.declared, p.kind = p.declared || p.kind == "", ""
		case holdsValues(kind):
			if p.kind = kind; p.Opts.Graph == "" {
				p.LoseNamed(formats.LostPartitions, string(title(rest)))
			}
		}
	}
}

func (p *pajekReader) network() {
	p.onComment = p.noteDrawing
	for p.endSection(); p.nextLine(); {
		kind, rest := p.heading()
		if kind == "" {
			p.read()
			continue
		}
		if p.startsNetwork(kind) {
			break
		}
		p.endSection()
		p.section(kind, rest)
	}
	p.endSection()
	if !p.declared {
		p.In.Malformed("there is no *Vertices line; --from names another format")
	}
	if 0 < p.listed && p.listed < p.Table.Len() && !p.hasLines {
		p.In.Malformed("the file is cut off: it ends after %d of %d vertices, without *Edges or *Arcs", p.listed, p.Table.Len())
	}
	for _, name := range p.drawing {
		p.Table.RemoveColumn(name)
	}
	if !p.CheckNodeCount(int64(p.Table.Len())) {
		return
	}
	p.NameByLabels(p.labels)
	if p.firstMode > 0 {
		p.setModes(p.firstMode)
	}
	if p.ownRelations != nil {
		p.setOwn(vocab.PajekRelations, string(p.ownRelations), true)
	}
	if p.ownSections != nil {
		p.setOwn(vocab.PajekSections, string(p.ownSections), true)
	}
}

// addOwnLine adds a line of two parts to a list for the writer.
func (p *pajekReader) addOwnLine(list *[]byte, first, second []byte) {
	if p.Opts.KeepAll {
		*list = scan.Append(p.Feed, "the headings of sections", *list, fmt.Appendf(nil, "%s %s\n", first, second)...)
	}
}

func (p *pajekReader) endSection() {
	if p.cell < p.cells {
		p.In.Malformed("the section above is cut off: it has %d of %d values", p.cell, p.cells)
	}
	p.read, p.cell, p.cells = func() { p.Lose(formats.LostOtherLines) }, 0, 0
}

func (p *pajekReader) section(kind string, rest []byte) {
	switch kind {
	case "network":
		if name := string(title(rest)); p.Opts.KeepAll {
			p.Document.Name = name
		} else if name != "" {
			p.SetGraphAttr("name", graph.StringValue(name))
		}
		p.kind = ""
	case "partition", "vector", "permutation":
		p.kind, p.values = kind, bytes.Clone(title(rest))
		if len(p.values) == 0 {
			p.values = []byte(kind)
		}
	case "vertices":
		p.vertices(rest)
	case "edges", "arcs", "edgeslist", "arcslist", "matrix", "links", "bipartite":
		if !p.declared {
			p.In.Malformed("%s stands before *Vertices", p.word(0))
		}
		p.lines(kind, rest)
	default:
		name := string(p.word(0))
		p.LoseNamed(formats.LostSections, name)
		p.read = func() {
			if scan.IsInteger(p.word(0)) && scan.IsInteger(p.word(1)) {
				p.In.Fail(scan.ErrUnsupported, "the section %.40q seems to hold edges, and mpgraph does not read that kind", name)
			}
		}
	}
}

func (p *pajekReader) vertices(rest []byte) {
	word, rest := cutWord(rest)
	count := p.count(word, "the number of vertices")
	switch {
	case p.kind != "" && count != int64(p.Table.Len()):
		p.LoseNamed(formats.LostPartitions, string(p.values))
		p.read = func() {}
	case p.kind != "":
		c := p.Column(p.values)
		p.addOwnLine(&p.ownSections, []byte(p.kind), p.values)
		p.cells, p.read = count, func() {
			if p.cell++; p.cell > p.cells {
				p.Lose(formats.LostOtherLines)
				return
			}
			p.StoreOnce(c, graph.Node(p.cell-1), scan.Inferred(p.word(0)))
			p.loseWords(p.after(0))
		}
	default:
		p.declare(count)
		if word, after := cutWord(rest); len(word) > 0 && scan.IsDigit(word[0]) {
			p.firstMode, rest = int(min(p.count(word, "the size of the first mode"), int64(p.Table.Len()))), after
		}
		p.loseWords(rest)
		p.declared, p.read = true, p.vertex
	}
	p.kind = ""
}
