package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
)

var inputNames = []string{"sqrt", "random", "skewed"}

// textFormats are the formats that are read and written.
var textFormats = []formats.Format{formats.EdgeList, formats.GraphML, formats.DOT}

// input is one graph in several files.
type input struct {
	counts
	stem  string // of the paths
	title string
	named bool // whether its names are other than 0 to n-1

	tooSlow []string // the peers that could not load it for writing within the limit
}

func (in *input) path(f formats.Format) string { return in.stem + f.Extensions()[0] }

// variant returns the path of a further file of the input.
func (in *input) variant(suffix string) string { return in.stem + "-" + suffix }

func (in *input) String() string {
	return fmt.Sprintf("%s (%s nodes, %s edges)", in.title, grouped(in.Nodes), grouped(in.Edges))
}

// The inputs that only some suites use.
const (
	regularInput  = "regular"
	weightedInput = "weighted"
	parquetInput  = "parquet"
)

// makeInputs makes the files of all inputs.
func (b *bench) makeInputs() error {
	for _, name := range slices.Concat(inputNames, []string{regularInput, weightedInput, parquetInput, tableInput, wideInput, matrixInput}) {
		if _, err := b.input(name); err != nil {
			return err
		}
	}
	return nil
}

// recipe returns an input without its counts, and the function that makes its files.
func (b *bench) recipe(name string) (*input, func(*input) error) {
	const skewedTitle = "a skewed-degree graph with text names"
	skewed := fmt.Sprintf("preferential:%d:6", b.size.skewedNodes)
	switch name {
	case "sqrt":
		return &input{title: fmt.Sprintf("sqrt at r = %d", b.size.sqrt)},
			func(in *input) error { return b.built(in, fmt.Sprint("sqrt:", b.size.sqrt)) }
	case "random":
		n := b.size.randomNodes
		spec := fmt.Sprintf("gnp:%d:%s", n, strconv.FormatFloat(20/float64(n-1), 'f', -1, 64))
		return &input{title: "a shuffled random graph"}, func(in *input) error { return b.shuffled(in, spec) }
	case regularInput:
		return &input{title: "a 9-regular random graph"}, b.makeRegular
	case weightedInput:
		return &input{title: skewedTitle, named: true}, func(in *input) error { return b.makeWeighted(in, skewed) }
	case parquetInput:
		return &input{title: "a shuffled random graph"}, b.makeParquet
	case tableInput:
		return &input{title: "a table of five columns"}, b.makeTable
	case wideInput:
		return &input{title: "a table of twenty columns"}, b.makeWide
	case matrixInput:
		return &input{title: "a random matrix"}, b.makeMatrix
	default:
		return &input{title: skewedTitle, named: true}, func(in *input) error { return b.shuffled(in, skewed) }
	}
}

// input makes the files of an input, unless an earlier suite or an earlier run has.
// The file with its counts is written last, and so shows that the others are whole.
func (b *bench) input(name string) (*input, error) {
	if in := b.made[name]; in != nil {
		return in, nil
	}
	in, makeFiles := b.recipe(name)
	in.stem = filepath.Join(b.inputDir, name)
	record, err := os.ReadFile(in.variant("counts.json"))
	if err != nil || json.Unmarshal(record, &in.counts) != nil {
		b.note("making the input %s", name)
		partial, _ := filepath.Glob(in.stem + "[.-]*") // of a run that was interrupted
		for _, path := range partial {
			if err := os.Remove(path); err != nil {
				return nil, err
			}
		}
		if err := makeFiles(in); err != nil {
			return nil, err
		}
		record, err = json.Marshal(in.counts)
		if err := cmp.Or(err, os.WriteFile(in.variant("counts.json"), record, 0o666)); err != nil {
			return nil, err
		}
	}
	b.made[name] = in
	return in, nil
}

// store converts the input's edge list to an .mpg file.
func (b *bench) store(in *input) error {
	_, err := b.once("convert", in.path(formats.EdgeList), "-o", in.path(formats.MPG))
	return err
}

// built has mpgraph write a construction, with its annotations in GraphML and DOT.
func (b *bench) built(in *input, spec string) error {
	for _, f := range textFormats {
		m, err := b.once("convert", spec, "-o", in.path(f), "--json")
		if err != nil {
			return err
		}
		in.counts = m.facts.counts
	}
	// No peer would read it, so mpgraph must not either.
	if err := os.Remove(formats.NodeTablePath(in.path(formats.EdgeList))); err != nil {
		return err
	}
	return b.store(in)
}

// construct has mpgraph write a construction as an .mpg file, and loads that.
func (b *bench) construct(spec, path string) (*graph.Memory, error) {
	if err := removeIfThere(path); err != nil {
		return nil, err
	}
	if _, err := b.once("convert", spec, "-o", path); err != nil {
		return nil, err
	}
	return b.load(path)
}

func (b *bench) load(path string) (*graph.Memory, error) {
	file, err := mpg.Open(path, mpg.Options{})
	if err != nil {
		return nil, err
	}
	g, err := graph.Load(b.ctx, file)
	return g, errors.Join(err, file.Close())
}

func edgesOf(g *graph.Memory) []graph.Edge {
	edges := make([]graph.Edge, 0, g.Size())
	for u := range graph.Node(g.Order()) {
		for _, v := range g.Neighbors(u) {
			if u < v {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return edges
}

// shuffled writes a shuffled construction in each of the text formats.
func (b *bench) shuffled(in *input, spec string) error {
	names, edges, err := b.shuffle(in, spec)
	if err != nil {
		return err
	}
	for _, f := range textFormats {
		if err := writeText(in.path(f), syntaxes[f], names, edges); err != nil {
			return err
		}
	}
	return b.store(in)
}

// shuffle returns a construction with its nodes, its edges and their ends in a
// random order.
func (b *bench) shuffle(in *input, spec string) ([]string, []graph.Edge, error) {
	g, err := b.construct(spec, b.path("construction.mpg"))
	if err != nil {
		return nil, nil, err
	}
	in.counts = counts{g.Order(), g.Size()}
	rng := rand.New(rand.NewPCG(1, 1))
	edges, places := edgesOf(g), rng.Perm(g.Order())
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	for i, e := range edges {
		if rng.IntN(2) == 0 {
			e.U, e.V = e.V, e.U
		}
		edges[i] = graph.Edge{U: graph.Node(places[e.U]), V: graph.Node(places[e.V])}
	}
	names := numbers(g.Order())
	if in.named {
		for v, number := range names {
			names[v] = word(rng) + "_" + number
		}
	}
	return names, edges, nil
}

func numbers(n int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = strconv.Itoa(v)
	}
	return names
}

// word returns 3 to 12 random letters.
func word(rng *rand.Rand) string {
	letters := make([]byte, 3+rng.IntN(10))
	for i := range letters {
		letters[i] = 'a' + byte(rng.IntN(26))
	}
	return string(letters)
}

// syntax is enough of a format for names that need no escapes. Package export
// would not do, as it writes edges in order.
type syntax struct {
	head, tail string
	node       [2]string // around a name; empty if nodes are not listed
	edge       [3]string // around and between two names
}

var syntaxes = map[formats.Format]syntax{
	formats.EdgeList: {edge: [3]string{"", " ", "\n"}},
	formats.DOT:      {head: "graph g {\n", tail: "}\n", edge: [3]string{"  ", " -- ", ";\n"}},
	formats.GraphML: {
		head: `<?xml version="1.0" encoding="UTF-8"?>` + "\n" +
			`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n" + `  <graph edgedefault="undirected">` + "\n",
		tail: "  </graph>\n</graphml>\n",
		node: [2]string{`    <node id="`, "\"/>\n"},
		edge: [3]string{`    <edge source="`, `" target="`, "\"/>\n"},
	},
}

func writeText(path string, s syntax, names []string, edges []graph.Edge) error {
	return writeBuffered(path, func(put func(...string)) {
		put(s.head)
		for v := 0; v < len(names) && s.node[0] != ""; v++ {
			put(s.node[0], names[v], s.node[1])
		}
		for _, e := range edges {
			put(s.edge[0], names[e.U], s.edge[1], names[e.V], s.edge[2])
		}
		put(s.tail)
	})
}

// writeWeighted writes an edge list with random weights from 0.001 to 9.999.
func writeWeighted(path string, names []string, edges []graph.Edge) error {
	rng := rand.New(rand.NewPCG(2, 2))
	return writeBuffered(path, func(put func(...string)) {
		for _, e := range edges {
			put(names[e.U], " ", names[e.V], " ", strconv.FormatFloat(float64(1+rng.IntN(9999))/1000, 'f', 3, 64), "\n")
		}
	})
}

func writeBuffered(path string, write func(put func(...string))) error {
	return formats.WriteFile(path, func(w io.Writer) error {
		out := bufio.NewWriterSize(w, 1<<20)
		write(func(texts ...string) {
			for _, text := range texts {
				_, _ = out.WriteString(text) // the error sticks, and Flush returns it
			}
		})
		return out.Flush()
	})
}
