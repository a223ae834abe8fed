package numbered_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func TestSectionsOfOtherProgramsAreReadOrRefused(t *testing.T) {
	const two = "*Network one\n*Vertices 2\n*Edges\n1 2\n*Network two\n*Vertices 3\n*Edges\n2 3\n*Partition p\n*Vertices 3\n4\n5\n6\n"
	readertest.Check(t, "g.net", readertest.Examples{
		"bipartite":  {Text: "*Vertices 3\n*Bipartite 3\n1 3\n2 3\n", Graph: "1-3 2-3", Losses: formats.LostExtras + ": 1"},
		"links":      {Text: "*Vertices 2\n*Links 1\n1 2\n", Graph: "1-2"},
		"multilayer": {Text: "*Vertices 2\n*Multilayer\n1 1 1 2 0.5\n", Err: importers.ErrUnsupported, Message: `g.net:3: the section "*Multilayer"`},
		"cluster":    {Text: "*Vertices 1\n*Edges\n*Cluster c\n1\n", Graph: "1", Losses: formats.LostSections + ": 1"},
		"stray":      {Text: "*Network\nhello\n*Vertices 1 x\n", Graph: "1", Losses: formats.LostOtherLines + ": 1; " + formats.LostStrayWords + ": 1"},
		"parameter":  {Text: "*Vertices 1\n1 a 0.5 0.5 x 3\n", Graph: "a", Attrs: "a.x=0.5 a.x_=3 a.y=0.5"},
		"by name":    {Text: two, Opts: importers.Options{Graph: "two"}, Graph: "1 2-3", Attrs: `.name="two" 1.p=4 2.p=5 3.p=6`},
		"no such":    {Text: two, Opts: importers.Options{Graph: "3"}, Err: importers.ErrAmbiguous, Message: "has 2 graphs"},
	})
}

func TestWhatOnlyAWholeFileKeepsIsCounted(t *testing.T) {
	extras := formats.LostExtras + ": 1"
	named := func(name string) importers.Options { return importers.Options{Name: name} }
	readertest.CheckKept(t, "", map[string]readertest.Kept{
		"PACE":        {Opts: named("g.gr"), Text: "p tw 2 1\n1 2\n", Edges: "1-2", Losses: extras},
		"skew":        {Opts: named("g.mtx"), Text: banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 3\n", Edges: "2-1(weight=3)", Losses: extras},
		"two weights": {Opts: named("g.graph"), Text: "2 1 1\n2 3\n1 4\n", Edges: "1-2(weight=3)", Losses: formats.LostRepeatedValues + ": 1"},
		"one weight":  {Opts: named("g.graph"), Text: "2 1 1\n2 3\n1 3.0\n", Edges: "1-2(weight=3)"},
		"relation":    {Opts: named("g.net"), Text: "*Vertices 2\n*Arcs :1 \"likes\"\n*Arcs\n1: 1 2\n", Edges: `1>2(relation="likes")`},
	})
}

func TestRudy(t *testing.T) {
	readertest.Check(t, "g.rudy", readertest.Examples{
		"ones":    {Text: "4 2\n1 2 1\n2 3 1\n", Graph: "1-2 2-3 4"},
		"weights": {Text: "3 2\n1 2 1\n2 3 -1\n", Graph: "1-2 2-3", Losses: readertest.Attributed(2)},
		"cut off": {Text: "3 2\n1 2 1\n", Err: importers.ErrMalformed, Message: "cut off"},
		"no head": {Text: "1 2 1\n", Err: importers.ErrMalformed, Message: "starts with the numbers"},
	})
}
