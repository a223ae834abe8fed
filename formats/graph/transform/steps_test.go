package transform_test

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/importers"
)

// Each condition is tried on the nodes a to e, and on self-loops that have the same values.
func TestConditions(t *testing.T) {
	values := []string{
		`"n":9,"x":2.0,"s":"007","big":9007199254740993,"ok":true`,
		`"n":10,"x":NaN,"s":"7","big":9007199254740992,"ok":false`,
		`"n":-1,"x":0.5,"s":"7.0"`,
		`"s":"Bern"`,
		`"s":""`,
	}
	var nodes, loops []string
	for i, own := range values {
		name := string(rune('a' + i))
		nodes, loops = append(nodes, `{"id":"`+name+`",`+own+`}`), append(loops, `{"source":"`+name+`","target":"`+name+`",`+own+`}`)
	}
	g := read(t, `{"nodes":[`+strings.Join(nodes, ",")+`],"links":[`+strings.Join(loops, ",")+`]}`)
	for text, want := range map[string]string{
		"n<10": "ac", "n<=10": "abc", "n>9": "b", "n>=9": "ab", "n=9.0": "a", "n == 1e1": "b", "n!=9": "bc", "n~^1": "b",
		"x=2": "a", "x!=2": "c", "x<inf": "ac", "big=9007199254740993": "a", "ok=TRUE": "a", "ok!=1": "b",
		"s=7": "bc", "s=007": "ac", "s!=7": "ade", "s<10": "abc", "s>A": "d", "s=": "e", `s="Bern"`: "d", "s~(?i)^b": "d", "s~": "abcde",
	} {
		var ofNodes, ofEdges string
		piece := must(transform.Apply(t.Context(), g, transform.Nodes(where(text))))
		for v := range graph.Node(piece.Order()) {
			ofNodes += piece.Table().Name(v)
		}
		for e, err := range graph.EdgeRecords(must(transform.Apply(t.Context(), g, transform.Edges(where(text))))) {
			ofEdges += g.Table().Name(must(e, err).Source)
		}
		if ofNodes != want || ofEdges != want {
			t.Errorf("%s holds for the nodes %q and the edges %q, want %q", text, ofNodes, ofEdges, want)
		}
	}
	for _, text := range []string{"km", "=2", "km>", "km=>2", "km<>2", "s~("} {
		if _, err := transform.ParseCondition(text); err == nil {
			t.Errorf("%q was taken for a condition", text)
		}
	}
}

func TestSteps(t *testing.T) {
	const roads = `digraph { a [city=Bern]; b [city=Bern, km=9]; edge [km=1]; a -> b [lanes=2]; b -> c [km=3]; d }`
	double := transform.SetEdgeAttr("km", func(e graph.EdgeRecord) graph.Value {
		if e.Attr("lanes").Int() == 2 {
			return graph.Value{}
		}
		return graph.FloatValue(2 * e.Attr("km").Float())
	})
	bare := transform.DropAttrs("city", "km", "lanes")
	type steps = []transform.Step
	for _, c := range []struct {
		text  string
		steps steps
		want  string
	}{
		{roads, steps{transform.Edges(where("km<2")), bare}, "a b c d a-b"},
		{roads, steps{transform.Nodes(where("degree=1"), where("name!=a")), bare}, "c"},
		{roads, steps{transform.Around(0, "c", "d"), bare}, "c d"},
		{roads, steps{transform.OnlyAttrs("km")}, "a b[km=9] c d a-b[km=1] b-c[km=3]"},
		{roads, steps{transform.OnlyAttrs("edge:lanes", "node:km")}, "a b[km=9] c d a-b[lanes=2] b-c"},
		{roads, steps{transform.DropAttrs("city", "lanes"), transform.RenameAttr("km", "m")}, "a b[m=9] c d a-b[m=1] b-c[m=3]"},
		{roads, steps{double, transform.DropAttrs("city", "node:km")}, "a b c d a-b[lanes=2] b-c[km=6.0]"},
		{roads, steps{bare, transform.AddNodes("e")}, "a b c d e a-b b-c"},
		{roads, steps{transform.NameBy("km"), bare}, "a 9 c d a-9 9-c"},
		{"10 2\n-3 02\n99999999999999999999 -20\n", steps{transform.SortByNumber()}, "-20 -3 2 02 10 99999999999999999999 10-2 -3-02 99999999999999999999--20"},
		{"3 1\n2 1\n", steps{transform.SortByNumber(), transform.Number(1)}, "1 2 3 3-1 2-1"},
		{"graph { 3 -- 1; x -- 1 }", steps{transform.SortByNumber(), transform.Number(0)}, "0 1 2 0-1 2-1"},

		{roads, steps{transform.Nodes(where("City=Bern"))}, `no node has the attribute "City"; the nearest are "city", "km", "name", "degree"`},
		{roads, steps{transform.Edges(where("lane=2"))}, `no edge has the attribute "lane"; the nearest are "lanes", "km"`},
		{roads, steps{transform.Edges(where("km>far"))}, `km>far: the values of "km" are numbers`},
		{roads, steps{transform.DropAttrs("lane")}, `nothing has the attribute "lane"; the nearest are "lanes", "city", "km"`},
		{roads, steps{transform.RenameAttr("lanes", "km")}, `the edge attribute "km" exists already; drop it first`},
		{roads, steps{transform.Core(1), transform.Around(1, "d")}, `no node that the earlier steps kept has the name "d"; the nearest are "a", "b", "c"`},
		{roads, steps{transform.AddNodes("a")}, `there is a node "a" already`},
	} {
		if got := selected(t, c.text, c.steps...); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestStepsLeaveTheirInputAsItIs(t *testing.T) {
	const text = "graph { a [n=x]; a -- b [km=1] }"
	g := read(t, text)
	for _, step := range []transform.Step{transform.NameBy("n"), transform.AddNodes("c"), transform.Number(5), transform.OnlyAttrs(), transform.RenameAttr("km", "m")} {
		must(transform.Apply(t.Context(), g, step))
		if err := cmp.Or(graphtest.Same(g, read(t, text)), graphtest.SameRecords(g, read(t, text))); err != nil {
			t.Fatal(err)
		}
	}
}

func TestANodeThatOnlyTheTableHasIsRefused(t *testing.T) {
	g := read(t, "graph { a -- b }")
	must(g.Table().Intern([]byte("c")))
	if _, err := transform.Apply(t.Context(), g, transform.Core(1)); err == nil {
		t.Error("a step passed over the node")
	}
	for _, format := range formats.All() {
		if _, err := export.Write(t.Context(), io.Discard, g, export.Options{Format: format}); err == nil {
			t.Errorf("%s was written without the node", format)
		}
	}
}

func TestNodeValues(t *testing.T) {
	path := filepath.Join(t.TempDir(), "values")
	for _, c := range [][3]string{
		{"p", "1\r\n+2\r\n3", "a[p=1] b[p=2] c[p=3] a-b b-c"},
		{"p", "1\n\n 2.5 \n\n\n", "a[p=1.0] b c[p=2.5] a-b b-c"},
		{"p", "1.50\n02\n3\n", "a[p=1.50] b[p=02] c[p=3] a-b b-c"},
		{"color", "+1\n-1\n1.0\n", "a[color=1] b[color=-1] c[color=1] a-b b-c"},
		{"p", "1\n2\n", path + ": there are 2 lines of values, but the graph has 3 nodes"},
		{"p", "1\n2\n3\n4\n", path + ": there are 4 lines of values, but the graph has 3 nodes"},
	} {
		if err := os.WriteFile(path, []byte(c[1]), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := selected(t, "graph { a -- b -- c }", transform.NodeValues(c[0], path)); got != c[2] {
			t.Errorf("%q gave %s, want %s", c[1], got, c[2])
		}
	}
}

func chain() []transform.Step {
	return []transform.Step{
		transform.Nodes(where("degree>=60")), transform.Edges(where("km>1")), transform.Around(2, "0"), transform.Core(30),
		transform.RenameAttr("km", "m"), transform.SortByNumber(),
	}
}

func TestStepsGiveTheSameGraphOnDisk(t *testing.T) {
	text := randomTable(2, 3000, 120_000)
	opts := importers.Options{KeepEdges: true, Weight: "km", Steps: chain(), TmpDir: t.TempDir()}
	want, _, err := importers.Read(t.Context(), strings.NewReader(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	got, _, err := importers.Open(t.Context(), "g.csv", importers.OpenOptions{Options: opts, Reader: strings.NewReader(text), Memory: 3 * formats.MiB})
	if err != nil {
		t.Fatal(err)
	}
	if _, onDisk := graph.As[*mpg.File](got); !onDisk || want.Order() < 1000 || want.Order() > 2990 {
		t.Errorf("on disk: %t, with %d nodes", onDisk, want.Order())
	}
	reweighed := must(transform.Apply(t.Context(), want, transform.EdgeOptions(graph.EdgeOptions{Keep: true}), transform.Weigh("m")))
	err = errors.Join(graphtest.Same(got, want), graphtest.SameRecords(got, want), graphtest.SameWeights(got, reweighed), graphtest.SameWeights(want, reweighed), got.Close())
	if err != nil {
		t.Error(err)
	}
}

func TestConditionsInReadingGiveWhatTheStepGives(t *testing.T) {
	text, far := randomTable(3, 1000, 110_000), where("km>1")
	want := must(transform.Apply(t.Context(), read(t, text), transform.Edges(far)))
	for _, memory := range []formats.Bytes{0, formats.MiB} {
		opts := importers.Options{KeepEdges: true, Where: []transform.Condition{far}, TmpDir: t.TempDir()}
		got, _, err := importers.Open(t.Context(), "g.csv", importers.OpenOptions{Options: opts, Reader: strings.NewReader(text), Memory: memory})
		if err != nil {
			t.Fatal(err)
		}
		if _, onDisk := graph.As[*mpg.File](got); onDisk != (memory > 0) {
			t.Errorf("within %v, on disk: %t", memory, onDisk)
		}
		if err := errors.Join(graphtest.Same(got, want), graphtest.SameRecords(got, want), got.Close()); err != nil {
			t.Errorf("within %v: %v", memory, err)
		}
	}
}

func TestStepsEndWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := read(t, "source,target,km\n1,0,2\n")
	for i, step := range chain() {
		if _, err := transform.Apply(ctx, g, step); !errors.Is(err, context.Canceled) {
			t.Errorf("step %d: %v", i, err)
		}
	}
}
