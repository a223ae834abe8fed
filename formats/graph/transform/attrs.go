package transform

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// OnlyAttrs keeps the attributes of the given names, and drops all others of nodes,
// edges, clusters and the graph. The ids of edges stay.
//
// Here and in [DropAttrs] and [RenameAttr], a name such as "edge:color", "node:color"
// or "graph:label" means the attribute of only that kind of thing.
func OnlyAttrs(names ...string) Step { return keepAttrs(names, true) }

// DropAttrs drops the attributes of the given names from nodes, edges, clusters and the graph.
func DropAttrs(names ...string) Step { return keepAttrs(names, false) }

// dotAliases ties the attributes of a DOT file to those that its reader makes of them.
// They stay or go together, or the writer would bring one back from the other.
var dotAliases = map[string][]string{
	vocab.DOTFill: {"fillcolor", graph.AttrColor}, vocab.DOTColor: {graph.AttrColor}, graph.AttrColor: {"fillcolor"},
	vocab.DOTOutline: {"outline", graph.AttrColor}, "outline": {graph.AttrColor},
	vocab.DOTPos: {"pos", graph.AttrX, graph.AttrY}, graph.AttrX: {"pos"}, graph.AttrY: {"pos"},
	"width": {graph.AttrSize}, graph.AttrSize: {"width"},
}

// keepAttrs keeps either the attributes that are named or the others.
func keepAttrs(names []string, named bool) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		e := &attrEditor{names: names, rule: func(name string, isNamed bool) (string, bool) { return name, isNamed == named }}
		if d := g.Table().Document(); d != nil && d.Format == formats.DOT {
			e.aliases = dotAliases
		}
		return e.apply(ctx, r, g)
	}
}

// RenameAttr gives an attribute a new name. It is an error if that name is taken.
func RenameAttr(old, name string) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		var renamed string
		e := &attrEditor{names: []string{old}, rule: func(current string, named bool) (string, bool) {
			if named {
				renamed, current = current, name
			}
			return current, current != ""
		}}
		g, err := e.apply(ctx, r, g)
		if err != nil {
			return nil, err
		}
		if d := g.Table().Document(); d != nil && d.Whole && name != "" {
			marked := *d
			marked.Own = append(slices.Clip(d.Own), graph.OwnAttr{Name: vocab.RenamedPrefix + renamed, Restated: true})
			g.Table().SetDocument(&marked) // the table is the editor's copy
		}
		return g, nil
	}
}

// clusterPrefix is to the attributes of clusters what [vocab.NodePrefix] is to those of nodes.
const clusterPrefix = "cluster:"

// attrEditor applies one rule to all the attributes of a graph.
type attrEditor struct {
	names []string
	rule  func(name string, named bool) (newName string, keep bool)
	// aliases gives the other names by which a node attribute counts as named.
	aliases  map[string][]string
	seen     map[string]bool // each attribute, with and without its prefix
	document *graph.Document
	err      error
}

// isSyntax reports whether an attribute only says how its file was spelt, as the dialect
// of JSON does. No rule applies to it. DOT's own attributes and markup hold data too.
func (e *attrEditor) isSyntax(name string) bool {
	own, _ := e.document.OwnAttr(name)
	return own.Restated && e.document.Format != formats.DOT && name != vocab.MarkupAttr(string(e.document.Format))
}

func (e *attrEditor) apply(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
	e.seen, e.document = map[string]bool{}, g.Table().Document()
	result := graph.WithTable(graph.Simple(g), e.table(g.Table()))
	records := graph.RecordsOf(g)
	edgeNames := e.edit(vocab.EdgePrefix, edgeAttrNames(records.EdgeSchema()))
	for _, name := range e.names {
		if !e.seen[name] {
			return nil, unknown("nothing has the attribute", name, dataNames(g.Table(), allAttrNames(g)))
		}
	}
	if e.err != nil {
		return nil, e.err
	}
	// Weights without records have no name but "weight", so any other takes records.
	if has[graph.Records](g) || slices.ContainsFunc(edgeNames, func(name string) bool { return name != "" && name != graph.AttrWeight }) {
		result = graph.WithRecords(result, graph.RenameEdgeAttrs(records, edgeNames))
	}
	weights, ok := graph.As[graph.Weights](g)
	if !ok {
		return result, nil
	}
	source := weights.WeightSummary().Attr
	if !has[graph.Records](g) {
		source = graph.AttrWeight
	}
	switch i := records.EdgeSchema().Index(source); {
	case i < 0 || edgeNames[i] == source:
		return graph.WithWeights(result, weights), nil
	case edgeNames[i] == "":
		return result, nil // the weights go with their attribute
	default:
		return Weigh(edgeNames[i])(ctx, r, result)
	}
}

// edit returns the new name of each attribute of one kind of thing, or "" for one that is dropped.
func (e *attrEditor) edit(prefix string, names []string) []string {
	edited, taken := make([]string, len(names)), map[string]bool{}
	for i, given := range names {
		// The nulls of an attribute stay only if it does, under its name.
		old, isNull := strings.CutPrefix(given, vocab.JSONNullPrefix)
		if !isNull && e.isSyntax(old) {
			edited[i] = old
			continue
		}
		named := false
		aliases := []string{old}
		if prefix == vocab.NodePrefix {
			aliases = append(aliases, e.aliases[old]...)
		}
		for _, alias := range aliases {
			e.seen[alias], e.seen[prefix+alias] = true, true
			named = named || slices.Contains(e.names, alias) || slices.Contains(e.names, prefix+alias)
		}
		name, keep := e.rule(old, named)
		if isNull {
			name, keep = given, keep && name == old
		}
		if keep && taken[name] {
			e.err = fmt.Errorf("the %s attribute %.40q exists already; drop it first", prefix[:len(prefix)-1], name)
		}
		if keep {
			edited[i], taken[name] = name, true
		}
	}
	return edited
}

func (e *attrEditor) list(prefix string, attrs []graph.Attr) (edited []graph.Attr) {
	for i, name := range e.edit(prefix, attrNames(attrs)) {
		if name != "" {
			edited = append(edited, graph.Attr{Name: name, Value: attrs[i].Value})
		}
	}
	return edited
}

func (e *attrEditor) table(from *graph.Table) *graph.Table {
	t, columns := from.Clone(), from.Columns()
	for _, c := range slices.Backward(columns) {
		t.RemoveColumn(c.Name())
	}
	for i, name := range e.edit(vocab.NodePrefix, columnNames(from)) {
		if name == columns[i].Name() {
			t.SetColumn(columns[i])
		} else if name != "" {
			t.SetColumn(columns[i].WithName(name))
		}
	}
	for _, a := range from.Attrs() {
		t.SetAttr(a.Name, graph.Value{})
	}
	for _, a := range e.list(vocab.GraphPrefix, from.Attrs()) {
		t.SetAttr(a.Name, a.Value)
	}
	if old := from.Document(); old != nil && len(old.Clusters) > 0 {
		d := *old
		d.Clusters = slices.Clone(old.Clusters)
		for i := range d.Clusters {
			d.Clusters[i].Attrs = e.list(clusterPrefix, d.Clusters[i].Attrs)
		}
		t.SetDocument(&d)
	}
	return t
}

func namesOf[T any](things []T, name func(T) string) []string {
	names := make([]string, len(things))
	for i, thing := range things {
		names[i] = name(thing)
	}
	return names
}

func columnNames(t *graph.Table) []string { return namesOf(t.Columns(), (*graph.Column).Name) }

func attrNames(attrs []graph.Attr) []string {
	return namesOf(attrs, func(a graph.Attr) string { return a.Name })
}

func edgeAttrNames(s *graph.EdgeSchema) []string {
	return namesOf(s.Attrs, func(a graph.EdgeAttr) string { return a.Name })
}

// dataNames yields the names that a user knows, without those of a format's own syntax.
func dataNames(t *graph.Table, names []string) iter.Seq[string] {
	return slices.Values(slices.DeleteFunc(names, func(name string) bool {
		_, isOwn := t.Document().OwnAttr(name)
		return isOwn
	}))
}

func allAttrNames(g graph.Graph) []string {
	return slices.Concat(columnNames(g.Table()), edgeAttrNames(graph.RecordsOf(g).EdgeSchema()), attrNames(g.Table().Attrs()))
}
