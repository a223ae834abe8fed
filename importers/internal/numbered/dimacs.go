package numbered

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// dimacsReader reads the graphs of the DIMACS challenges on colouring, cliques,
// flows and shortest paths, and those of PACE, whose edges have no letter.
type dimacsReader struct {
	numberedReader
	kind      string // of problem
	letter    string // what starts the line of an edge
	arcValues []value
	nodeAttr  string
	lines     int64 // of edges, beyond those that the feed has

	// A file of shortest paths has only arcs, and each has a length.
	isPaths bool
	arcs    core.Symmetry
	allOnes bool // every length so far is 1, which a simple graph does not lose

	// What package export says in a comment.
	doubled    bool // each edge is two arcs in a row
	unweighted bool // the lengths only stand in
	isSecond   bool // the next arc is the second of two
}

// ReadDIMACS reads a file of any of the DIMACS challenges that holds a graph.
func ReadDIMACS(r *core.Reader) {
	d := &dimacsReader{numberedReader: numberedReader{Reader: r, comments: "cC#%"}, arcValues: weightOnly, nodeAttr: "weight", letter: "e "}
	promised := d.problem()
	for d.nextLine() {
		switch kind := d.word(0); {
		case scan.IsDigit(kind[0]):
			d.letter = ""
			d.edge(0)
		case scan.IsOneOf(kind, "e"):
			d.letter = "e "
			d.edge(1)
		case scan.IsOneOf(kind, "a"):
			d.letter = "a "
			d.arc()
		case scan.IsOneOf(kind, "n"):
			d.nodeValue()
		case scan.IsOneOf(kind, "p"):
			r.In.Malformed("a second problem line; a DIMACS file holds one graph")
		case len(kind) == 1 && scan.IsLetter(kind[0]):
			r.LoseNamed(formats.LostOtherLines, string(kind))
		default:
			r.In.Expected("a line that starts with e, a, n or c")
		}
	}
	// Several files of the colouring challenge count each edge from both ends.
	if found := r.Feed.Edges + d.lines; promised == 2*found && promised > 0 {
		r.Note("the header promises %d edges, and there are half as many; if it does not count each twice, the file is cut off", promised)
	} else {
		d.checkCount("edges", promised, found)
	}
	d.settleDirection()
	d.settleForm()
	r.CheckNodeCount(int64(r.Table.Len()))
}

// problem reads up to the problem line, and returns its number of edges.
func (d *dimacsReader) problem() int64 {
	d.onComment = func() {
		if said, ours := bytes.CutPrefix(d.line, []byte("c mpgraph: ")); ours {
			d.doubled, d.unweighted = bytes.HasPrefix(said, []byte("undirected")), bytes.Contains(said, []byte("no weights"))
		}
	}
	if !d.nextLine() || !scan.IsOneOf(d.word(0), "p") {
		d.In.Malformed("expected the problem line, such as p edge 5 4; --from names another format")
		return 0
	}
	d.onComment = nil
	counts := 2 // after p and the kind of problem, which a few files leave out
	if len(d.words) == 3 && scan.IsDigit(d.word(1)[0]) {
		counts = 1
	}
	if counts == 2 {
		d.kind = string(d.word(1))
	}
	d.loseWords(d.after(counts + 1))
	switch kind := d.word(1); {
	case scan.IsOneOf(kind, "cnf", "wcnf", "sat", "aux"):
		d.In.Fail(scan.ErrUnsupported, "a DIMACS problem of the kind %s is no graph", kind)
	case scan.IsOneOf(kind, "sp"):
		d.isPaths, d.letter, d.allOnes = true, "a ", !d.Feed.WantsAttrs()
		d.Feed.OnNodes = d.arcs.AddEnds
	case scan.IsOneOf(kind, "min"):
		d.nodeAttr, d.arcValues = "supply", []value{{"low", graph.Int}, {"capacity", graph.Int}, {"cost", graph.Int}}
	case scan.IsOneOf(kind, "max", "asn"):
		d.nodeAttr = "supply"
	}
	d.declare(d.count(d.word(counts), "the number of nodes"))
	return d.count(d.word(counts+1), "the number of edges")
}

func (d *dimacsReader) edge(first int) {
	e := d.ends(first, graph.Undirected)
	d.arcs.Add(e.Source, e.Target)
	d.readValues(first+2, weightOnly)
	d.addLine(e)
}

func (d *dimacsReader) arc() {
	e := d.ends(1, graph.Unstated)
	d.arcs.Add(e.Source, e.Target)
	if d.doubled {
		d.Feed.Forget()
		d.isSecond = !d.isSecond
		if !d.isSecond {
			d.lines++
			return
		}
	}
	if d.allOnes = d.staysAllOnes(d.allOnes, 3); !d.allOnes && !d.unweighted {
		d.readValues(3, d.arcValues)
	}
	d.addLine(e)
}

func (d *dimacsReader) settleDirection() {
	switch {
	case d.doubled && !d.arcs.Holds():
		d.In.Malformed("the first comment says that each edge is two arcs, but some arc has no reverse")
	case d.doubled || d.Feed.Unstated == 0 && !d.isPaths:
		d.Feed.SetDirection(graph.Undirected)
	case d.isPaths:
		d.SettleArcs(&d.arcs)
		if d.Report.Restated > 0 && d.Feed.WantsAttrs() {
			d.Note("each edge is given as two arcs, and its weight is the sum of both")
		}
	default:
		d.Feed.SetDirection(graph.Directed)
	}
}

// settleForm keeps the kind of problem for the writer, who otherwise chooses between
// edge and sp. Any other kind matters to a solver, but not to the simple graph.
func (d *dimacsReader) settleForm() {
	switch {
	case d.doubled || d.unweighted || d.kind == "":
	case d.Opts.KeepAll:
		d.setOwn(vocab.DIMACSProblem, d.kind, true)
		d.setOwn(vocab.DIMACSLetter, d.letter, true)
	case scan.IsOneOf(d.kind, "edge", "edges", "col", "sp"):
	case d.Feed.KeepsEdges():
		d.LoseNamed(formats.LostExtras, "p "+d.kind)
	default:
		d.Report.PassedOver = "the kind of problem"
	}
}

func (d *dimacsReader) nodeValue() {
	switch v, ok := d.describedNode(d.word(1)); {
	case ok && len(d.words) > 2:
		d.StoreOnce(d.Column([]byte(d.nodeAttr)), v, scan.Inferred(d.word(2)))
		d.loseWords(d.after(2))
	case ok:
		d.LoseNamed(formats.LostOtherLines, "n")
	}
}
