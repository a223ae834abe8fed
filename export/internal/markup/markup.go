// Package markup puts back what a reader has kept of GraphML, GEXF or GML in the
// format's own syntax, as [vocab.Part]s.
//
// Attributes outrank markup. A part that shows an attribute is written, and the
// attribute is not, as long as the two agree. Once the attribute has changed, as a
// colour does in a simulation, the part is spelt anew or left out.
package markup

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Parts is the markup of a node, an edge, a cluster or a graph.
type Parts []vocab.Part

func parse(value graph.Value) Parts {
	if value.Kind() == graph.None {
		return nil
	}
	return slices.Collect(vocab.Parts(value.String()))
}

func (m Parts) value() graph.Value {
	var text []byte
	for _, p := range m {
		text = p.Append(text)
	}
	return graph.StringValue(string(text))
}

// Append appends the parts that stand in a place.
func (m Parts) Append(dst []byte, place vocab.Place) []byte {
	for _, p := range m {
		if p.Place == place {
			dst = append(dst, p.Text...)
		}
	}
	return dst
}

// Find returns the first part that stands in a place and has a tag.
func (m Parts) Find(place vocab.Place, tag string) (vocab.Part, bool) {
	for _, p := range m {
		if p.Place == place && p.Tag == tag {
			return p, true
		}
	}
	return vocab.Part{}, false
}

// Has reports whether some part stands in a place and has a tag.
func (m Parts) Has(place vocab.Place, tag string) bool {
	_, found := m.Find(place, tag)
	return found
}

// Says reports whether some part stands for the value of an attribute.
func (m Parts) Says(name string) bool {
	return slices.ContainsFunc(m, func(p vocab.Part) bool {
		return slices.ContainsFunc(p.Shows, func(s vocab.Shown) bool { return s.Name == name && !s.Beside })
	})
}

// Source is the markup of one job.
type Source struct {
	// IsOwn says that the graph was read whole from the format that is written. If not,
	// there is no markup.
	IsOwn bool

	job      *job.Job
	attr     string
	nodes    *graph.Column
	edgeAttr int
}

// Of returns the markup of a job.
func Of(j *job.Job) *Source {
	s := &Source{job: j, attr: vocab.MarkupAttr(string(j.Format)), edgeAttr: -1}
	s.IsOwn = j.IsBack()
	if s.IsOwn {
		s.nodes, s.edgeAttr = j.Table.Column(s.attr), j.Plan.Schema.Index(s.attr)
	}
	return s
}

// IsData reports whether an attribute is one of the user's, rather than part of the markup.
func (s *Source) IsData(name string) bool { return !s.job.IsOwn(name) }

// Data returns those of some attributes that are the user's.
func (s *Source) Data(attrs []graph.Attr) []graph.Attr {
	return slices.DeleteFunc(slices.Clone(attrs), func(a graph.Attr) bool { return !s.IsData(a.Name) })
}

// Columns returns the node attributes that are the user's.
func (s *Source) Columns() []*graph.Column {
	return slices.DeleteFunc(s.job.Columns(), func(c *graph.Column) bool { return !s.IsData(c.Name()) })
}

// Graph returns the markup of the graph, and of the file if it is the first.
func (s *Source) Graph() Parts { return s.Among(s.job.Table.Attrs()) }

// Among returns the markup among the attributes of a cluster.
func (s *Source) Among(attrs []graph.Attr) Parts {
	for _, a := range attrs {
		if s.IsOwn && a.Name == s.attr {
			return parse(a.Value)
		}
	}
	return nil
}

// Node returns the markup of v.
func (s *Source) Node(v graph.Node) Parts {
	if s.nodes == nil {
		return nil
	}
	return parse(s.nodes.Get(v))
}

// Edge returns the markup of an edge.
func (s *Source) Edge(w *emit.Stream, e *emit.Edge) Parts {
	if s.edgeAttr < 0 {
		return nil
	}
	return s.edge(w, e)
}

func (s *Source) edge(w *emit.Stream, e *emit.Edge) Parts {
	field, ok := e.Value(s.edgeAttr)
	if !ok {
		return nil
	}
	return parse(graph.StringValue(strings.Clone(w.Plan.Value(field, &w.Scratch).String())))
}

// Unsaid returns those of an edge's values that its markup does not stand for.
func (s *Source) Unsaid(m Parts, values []graph.Field) []graph.Field {
	if len(m) == 0 {
		return values
	}
	said := map[string]bool{}
	for _, p := range m {
		for _, shown := range p.Shows {
			said[shown.Name] = said[shown.Name] || !shown.Beside
		}
	}
	return slices.DeleteFunc(slices.Clone(values), func(f graph.Field) bool { return said[s.job.Plan.Schema.Attrs[f.Attr].Name] })
}

// IsDeclaration reports whether a part belongs to the declarations of attributes.
func IsDeclaration(p vocab.Part) bool {
	return p.Place == vocab.ForNodes || p.Place == vocab.ForEdges || p.Place == vocab.ForGraphs || p.Place == vocab.ForAll || p.Place == vocab.ForOthers
}

// Attr returns the value of the attribute of the given name, or the zero Value.
func Attr(attrs []graph.Attr, name string) graph.Value {
	for _, a := range attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return graph.Value{}
}

// DropInnerGraphs counts as lost the name and the attributes of the graph inside each
// compound node, for a format that has no place for them.
func DropInnerGraphs(f *fit.Fitting) {
	source := Of(f.Job)
	for _, c := range f.Clusters() {
		if c.Kind != graph.Compound {
			continue
		}
		for _, a := range source.Data(c.Attrs) {
			f.Losses.AddNamed(formats.LostSubgraphAttrs, 1, a.Name)
		}
		if c.Name != "" && c.Name != f.Table.Name(c.Node)+":" { // which is how yEd names them all
			f.Losses.AddNamed(formats.LostGraphName, 1, c.Name)
		}
	}
}
