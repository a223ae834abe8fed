package nodelink_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

const view = `"position": {"x": 1, "y": 2}, "removed": false, "selected": false, "locked": false, "classes": ""`

var dialects = readertest.Examples{
	"elements": {
		Text:  `[{"data": {"id": "a", "source": "web", "target": "all"}, "group": "nodes", ` + view + `}, {"data": {"id": "b", "group": 2}, "classes": "big"}, {"data": {"id": "e", "source": "a", "target": "b"}, "group": "edges", ` + view + `}]`,
		Graph: "a-b", Attrs: `a.source="web" a.target="all" a.x=1 a.y=2 b.classes="big" b.group=2`,
	},
	"view state": {
		Text:  `{"zoom": 2, "elements": {"nodes": [{"data": {"id": "a"}, "group": "nodes"}], "edges": [{"data": {"source": "a", "target": "a"}, "group": "edges", ` + view + `}]}, "data": {"pan": 1}, "pan": {"x": 0}}`,
		Graph: "a", Attrs: ".pan=1", Losses: formats.LostExtras + ": 2; " + formats.LostSelfLoops + ": 1",
	},
	"a group of D3":  {Text: `{"zoom": 2, "nodes": [{"id": "a", "group": 1, "data": {"id": 7}}]}`, Graph: "a", Attrs: ".zoom=2 a.group=1 a.id=7"},
	"ends by value":  {Text: `{"elements": {"nodes": [{"data": {"id": "(0, 0)", "value": [0, 0]}}, {"data": {"id": "x", "value": [0, 1]}}], "edges": [{"data": {"source": [0, 1], "target": [0, 0]}}]}}`, Graph: "(0, 0)-x", Attrs: `(0, 0).value="[0,0]" x.value="[0,1]"`},
	"key and id":     {Text: `{"options": {"type": "mixed", "multi": false}, "nodes": [{"attributes": {"id": "x"}, "key": "a"}, {"key": "b"}], "edges": [{"key": "e", "source": "a", "target": "b", "undirected": true}]}`, Graph: "a-b", Attrs: `a.id="x"`},
	"options.type":   {Text: `{"options": {"type": "directed"}, "edges": [{"source": "a", "target": "b"}]}`, Graph: "a-b", Losses: formats.LostDirection + ": 1"},
	"rustworkx":      {Text: `{"multigraph": true, "attrs": {"t": "T"}, "nodes": [{"id": 1, "data": {"name": "ash"}}, {"id": 2, "data": null}], "links": [{"source": 1, "target": 2, "id": 0, "data": null}]}`, Graph: "1-2", Attrs: `.t="T" 1.name="ash"`},
	"far ids":        {Text: `{"nodes": [{"id": 11}, {"id": 12}], "links": [{"source": 0, "target": 1}]}`, Graph: "11-12", Note: "places"},
	"ids from 1":     {Text: `{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [[1, 2], [2, 1], [0, 1]]}`, Graph: "1-2 2-3", Note: "places", Losses: formats.LostParallelEdges + ": 1"},
	"far ids last":   {Text: `{"links": [{"source": 1, "target": 2}], "nodes": [{"id": 11}, {"id": 12}, {"id": 13}]}`, Graph: "12-13 11", Note: "places"},
	"isolated first": {Text: `{"links": [[0, 1]], "nodes": [{"id": 9}, {"id": 0}, {"id": 1}]}`, Graph: "0-1 9"},
	"a stray end":    {Text: `{"nodes": [{"id": 1}, {"id": 2}], "links": [[1, 2], [2, 7]]}`, Graph: "1-2 2-7", Note: "does not declare"},
	"lists once":     {Text: `{"a": ["b", "c"], "b": ["c"], "d": []}`, Graph: "a-b a-c b-c d"},
	"lists twice":    {Text: `{"1": [2], "2": [1, 3], "3": [2]}`, Graph: "1-2 2-3"},
	"lines":          {Text: "{\"from\": 1, \"to\": 2}\n\n{\"to\": 3, \"from\": 2}\n", Graph: "1-2 2-3"},
	"pandas":         {Text: `{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}`, Graph: "a-b b-c"},
	"pandas' index":  {Text: `{"0": {"source": "a", "target": "b"}, "1": {"source": "b", "target": "c"}}`, Graph: "a-b b-c"},

	"another table": {Text: `{"who": {"0": "a"}, "whom": {"0": "b"}}`, Err: importers.ErrUnsupported, Message: `"source" and "target"`},
	"short column":  {Text: `{"source": [1, 2], "target": [2]}`, Err: importers.ErrMalformed, Message: `"target" has 1`},
	"other lines":   {Text: "{\"source\": 1, \"target\": 2}\n{\"id\": 3}\n", Err: importers.ErrMalformed, Message: "g.json:2: a link needs"},
}

func TestDialects(t *testing.T) { readertest.Check(t, "g.json", dialects) }

func FuzzDialects(f *testing.F) { readertest.Fuzz(f, formats.JSON, dialects, nil) }

func TestKeptEdges(t *testing.T) {
	readertest.CheckKept(t, "g.json", map[string]readertest.Kept{
		"direction last": {
			Text:  `{"multigraph": true, "links": [{"target": 1, "source": 2, "key": 0, "w": 1.5, "l": [1], "n": null}, {"id": 7, "source": 1, "target": 1, "directed": false}], "directed": true}`,
			Edges: `2>1(key=0 l="[1]" w=1.5) 1-1#7`,
		},
		"Graphology": {Text: `{"options": {"type": "mixed"}, "edges": [{"key": "e", "source": "a", "target": "b", "attributes": {"source": "web"}}]}`, Edges: `a>b#e(source="web")`},
		"Cytoscape":  {Text: `{"elements": {"edges": [{"data": {"id": "e", "source": "a", "target": "b", "group": 1}, "group": "edges", "classes": "x"}]}}`, Edges: `a-b#e(classes="x" group=1)`},
		"elements":   {Text: `[{"data": {"id": "e", "source": "a", "target": "b", "w": 2}, ` + view + `}]`, Edges: `a-b#e(w=2)`},
		"triples":    {Text: `[[1, 2, 0.5], [2, 3, {"k": true}]]`, Edges: "1-2(weight=0.5) 2-3(k=true)"},
		"adjacency":  {Text: `{"nodes": [{"id": 5}, {"id": 6}], "adjacency": [[{"w": 2, "id": 6}], [{"w": 2, "id": 5}]]}`, Edges: "5-6(w=2)"},
		"symmetric":  {Text: `{"a": {"b": {"w": 1}}, "b": {"a": {"w": 1}}}`, Edges: "a-b(w=1)"},
		"uneven":     {Text: `{"a": {"b": 1}, "b": {"a": 2}}`, Edges: "a>b(weight=1) b>a(weight=2)"},
		"one way":    {Text: `{"a": ["b", "c"], "b": ["a"]}`, Edges: "a>b a>c b>a"},
		"columns":    {Text: `{"w": [1, null], "source": ["a", "b"], "target": ["b", "c"]}`, Edges: "a-b(w=1) b-c"},
	})
}
