package job

import (
	"cmp"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Chunks yields the chunks of the edge records, until an error.
func (j *Job) Chunks(yield func(*graph.EdgeChunk) bool) {
	var c graph.EdgeChunk
	for i := range j.Plan.Records.Chunks() {
		j.Fail(cmp.Or(j.Ctx.Err(), j.Plan.Records.ReadChunk(i, &c)))
		if j.Err != nil || !yield(&c) {
			return
		}
	}
}

// ScanEdgeValues shows see every value of the picked edge attributes, but for their defaults.
func (j *Job) ScanEdgeValues(picked []bool, see func(attr int, value graph.Value)) {
	if !slices.Contains(picked, true) {
		return
	}
	var scratch []byte
	for c := range j.Chunks {
		for row := range c.Ends {
			for _, field := range c.Fields(row) {
				if picked[field.Attr] {
					see(field.Attr, j.Plan.Value(field, &scratch))
				}
			}
		}
	}
}

// AnyEdgeValue reports whether the default or some value of an edge attribute passes a test.
func (j *Job) AnyEdgeValue(attr int, test func(graph.Value) bool) bool {
	a := &j.Plan.Attrs[attr]
	found := a.HasDefault() && test(a.Default)
	picked := make([]bool, len(j.Plan.Attrs))
	picked[attr] = !found
	j.ScanEdgeValues(picked, func(_ int, value graph.Value) { found = found || test(value) })
	return found
}

// ScanEdgeIDs shows see every id of an edge.
func (j *Job) ScanEdgeIDs(see func(id string)) {
	if !j.Plan.IDs {
		return
	}
	for c := range j.Chunks {
		for row := range c.Ends {
			if id := j.Plan.ID(c, row); id != "" {
				see(id)
			}
		}
	}
}

// HasDistinctIDs reports whether the ids of the edges all differ and pass a test.
func (j *Job) HasDistinctIDs(test func(id string) bool) bool {
	if ascend, passed := j.idsAscend(test); ascend || !passed {
		return passed
	}
	return j.AreDistinct(j.Plan.Schema.IDs, j.ScanEdgeIDs)
}

// idsAscend reports whether each id is longer than the last or sorts after it, as do
// those that were counted up, and whether all pass a test.
func (j *Job) idsAscend(test func(id string) bool) (ascend, passed bool) {
	ascend, passed = true, true
	var last []byte
	j.ScanEdgeIDs(func(id string) {
		ascend = ascend && (len(id) > len(last) || len(id) == len(last) && id > string(last))
		passed, last = passed && test(id), append(last[:0], id...)
	})
	return ascend, passed
}

// ScanTexts shows see every text among the attributes of the graph, its nodes and
// its clusters, with the attribute's name. Each name comes once more with the zero
// Value, and so do the names of the graph and the clusters.
func (j *Job) ScanTexts(see func(name string, value graph.Value)) {
	for _, c := range j.Columns() {
		see(c.Name(), graph.Value{})
		if c.Kind() != graph.String {
			continue
		}
		var last graph.Value
		for _, value := range c.All() {
			if value != last {
				see(c.Name(), value)
			}
			last = value
		}
	}
	attrs := j.Table.Attrs()
	if d := j.Table.Document(); d != nil {
		see(d.Name, graph.Value{})
	}
	for _, c := range j.Clusters() {
		see(c.Name, graph.Value{})
		attrs = append(attrs, c.Attrs...)
	}
	for _, attr := range attrs {
		see(attr.Name, graph.Value{})
		if attr.Value.Kind() == graph.String {
			see(attr.Name, attr.Value)
		}
	}
}

// ScanEdgeTexts is ScanTexts for the edges, whose ids come under the name id.
func (j *Job) ScanEdgeTexts(see func(name string, value graph.Value)) {
	attrs := j.Plan.Attrs
	picked := make([]bool, len(attrs))
	for i := range attrs {
		a := &attrs[i]
		if !a.IsUsed() {
			continue
		}
		see(a.Name, graph.Value{})
		picked[i] = a.Kind == graph.String
		if picked[i] && a.HasDefault() {
			see(a.Name, a.Default)
		}
	}
	j.ScanEdgeValues(picked, func(attr int, value graph.Value) { see(attrs[attr].Name, value) })
	j.ScanEdgeIDs(func(id string) { see("id", graph.StringValue(id)) })
}

// AnyName reports whether the name of some node passes a test.
func (j *Job) AnyName(test func(name []byte) bool) bool {
	var name []byte
	for v := range graph.Node(j.Table.Len()) {
		name = j.Table.AppendName(name[:0], v)
		if test(name) {
			return true
		}
	}
	return false
}

// CountLooped counts the nodes that have a self-loop and pass a test.
func (j *Job) CountLooped(test func(graph.Node) bool) (count int64) {
	if j.Plan.Schema.SelfLoops == 0 {
		return 0
	}
	seen := make([]bool, j.Graph.Order())
	for c := range j.Chunks {
		for _, e := range c.Ends {
			if e.U == e.V && !seen[e.U] && test(e.U) {
				seen[e.U] = true
				count++
			}
		}
	}
	return count
}

// CountIsolated counts the nodes that no edge names.
func (j *Job) CountIsolated() (count int64) {
	isolated := func(v graph.Node) bool { return j.Graph.Degree(v) == 0 }
	for v := range graph.Node(j.Graph.Order()) {
		if isolated(v) {
			count++
		}
	}
	return count - j.CountLooped(isolated)
}
