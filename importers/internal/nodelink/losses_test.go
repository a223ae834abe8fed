package nodelink_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func TestNothingIsPassedOverInSilence(t *testing.T) {
	const two = `{"graphs": [{"id": "one", "edges": [{"source": "a", "target": "b"}]}, {"id": "two", "edges": [{"source": "c", "target": "d"}]}]}`
	readertest.Check(t, "g.json", readertest.Examples{
		"hyperedges": {
			Text:  `{"graph": {"hyperedges": [{"nodes": ["a", "b"]}, {"nodes": ["a", "b", "c"]}, {"source": ["b"], "target": ["d"]}, {"source": ["a", "b"], "target": []}]}}`,
			Graph: "a-b b-d", Note: "two ends", Losses: formats.LostHyperedges + ": 2; " + formats.LostDirection + ": 1",
		},
		"first graph":  {Text: two, Graph: "a-b", Attrs: `.id="one"`, Losses: formats.LostGraphs + ": 1"},
		"named graph":  {Text: two, Opts: importers.Options{Graph: "two"}, Graph: "c-d", Attrs: `.id="two"`},
		"whole nodes":  {Text: `[{"source": {"id": "a", "age": 3}, "target": {"id": "b"}}]`, Graph: "a-b", Losses: formats.LostKeys + ": 1"},
		"said in text": {Text: `{"directed": "true", "links": [{"source": 1, "target": 2}]}`, Graph: "1-2", Losses: formats.LostDirection + ": 1"},
		"twice":        {Text: `{"title": "a", "graph": {"title": "b"}, "nodes": []}`, Attrs: `.title="b"`, Losses: formats.LostRepeatedValues + ": 1"},
		"locked":       {Text: `[{"data": {"id": "a"}, "locked": true, "selected": false}]`, Graph: "a", Losses: formats.LostExtras + ": 1"},
	})
}
