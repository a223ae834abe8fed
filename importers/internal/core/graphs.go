package core

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const manyGraphs = "keeping all the graphs of the file"

// Choice picks one of the graphs of a file, as [Options.Graph] asks.
type Choice struct {
	seen  int
	names []string // the first few
	found bool
}

// Next counts a graph of the given name, and reports whether it is the wanted one.
// A wish that is a number counts from 1, and an empty one means the first.
func (c *Choice) Next(wish, name string) bool {
	const enoughToList = 10
	c.seen++
	if name != "" && len(c.names) < enoughToList {
		c.names = append(c.names, name)
	}
	number, err := strconv.Atoi(cmp.Or(wish, "1"))
	wanted := !c.found && (err == nil && number == c.seen || err != nil && name == wish)
	c.found = c.found || wanted
	return wanted
}

// Err returns an error if no graph was the wanted one.
func (c *Choice) Err(wish string) error {
	if c.found {
		return nil
	}
	has := fmt.Sprintf("%d graphs", c.seen)
	if c.seen == 1 {
		has = "one graph"
	}
	if len(c.names) > 0 {
		has += ", with the names " + scan.QuotedList(c.names)
	}
	return scan.Errorf(scan.ErrAmbiguous, "there is no graph %.40q for --graph to take; the file has %s", wish, has)
}

// Graph is called where each graph of a file starts, with its name if that is known.
// It has parse read the graph, or returns false if the caller is to skip it; any loss
// is counted then.
//
// The wanted graph is parsed with r itself. Under [Options.KeepAll] each further one
// is parsed with a reader of its own on the same input, so parse must take the table
// and the feed from its argument.
func (r *Reader) Graph(name string, parse Parser) (parsed bool) {
	switch {
	case r.choice.Next(r.Opts.Graph, name):
		r.Document.Name = name
		parse(r)
	case r.Opts.Graph != "":
		return false
	case !r.Opts.KeepAll:
		r.LoseNamed(formats.LostGraphs, name)
		return false
	default:
		r.furtherGraph(name, parse)
	}
	return true
}

// furtherGraph reads a graph into memory, and adds it to the document.
func (r *Reader) furtherGraph(name string, parse Parser) {
	r.Feed.Forget()
	sink := &chargedSink{RecordBuilder: graph.NewRecordBuilder(graph.NewTable(0), graph.EdgeOptions{Keep: true}), outer: r.Feed, in: r.In}
	opts := r.Opts
	opts.NameAttr, opts.ColorAttr = "", ""
	j := NewJob(r.Ctx, sink, opts)
	j.Report.Format, j.Document.Name = r.Report.Format, name
	other := &Reader{Job: j, In: r.In, Feed: r.Feed.Beside(sink), impliedEdges: r.impliedEdges, impliedValues: r.impliedValues}
	parse(other)
	other.close()
	r.impliedEdges, r.impliedValues = other.impliedEdges, other.impliedValues
	if r.In.Abort(j.Finish()); r.In.Err() != nil {
		return
	}
	g, _, err := sink.Build(r.Ctx)
	if r.In.Abort(err); err != nil {
		return
	}
	const perGraph = 3 << 10 // the structures of a graph without nodes
	r.Feed.Release(sink.held)
	r.Feed.Charge(perGraph+int(graph.Footprint(g)), manyGraphs)
	r.Document.Others = append(r.Document.Others, g)
	r.Report.Losses.Merge(j.Report.Losses)
	for _, note := range j.Report.Notes {
		r.Note("%s", note)
	}
}

// chargedSink builds a graph in memory, within the budget of another feed.
type chargedSink struct {
	*graph.RecordBuilder
	outer       *scan.Feed
	in          *scan.Input
	held        int // charged for the graph so far
	recordBytes int
}

func (s *chargedSink) Charge(bytes int64, what string) error {
	if bytes < 0 {
		s.outer.Release(int(-bytes))
	} else {
		s.outer.Charge(int(bytes), what)
	}
	return s.in.Err()
}

func (s *chargedSink) AddEdges(edges []graph.Edge) error {
	return s.AddRecords(&graph.EdgeChunk{Ends: edges})
}

func (s *chargedSink) AddRecords(c *graph.EdgeChunk) error {
	const perEdge, perNode = 32, 16 // as a record, in the builder and in the finished graph
	s.recordBytes += perEdge*len(c.Ends) + int(c.Bytes())
	table := s.Table()
	need := s.recordBytes + 2*int(table.Bytes()) + perNode*table.Len()
	err := s.Charge(int64(need-s.held), manyGraphs)
	if s.held = need; err != nil {
		return err
	}
	return s.RecordBuilder.AddRecords(c)
}
