package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
)

// The inputs whose edges carry data.
const (
	tableInput  = "table"
	wideInput   = "wide"
	matrixInput = "matrix"
)

// makeTable writes rows of two text names, skewed in the first column, a real with three
// decimals, one of four words and a Unix time.
func (b *bench) makeTable(in *input) error {
	rng, names := rand.New(rand.NewPCG(4, 4)), numbers(b.size.skewedNodes)
	for v, number := range names {
		names[v] = word(rng) + "_" + number
	}
	kinds := []string{"call", "mail", "visit", "payment"}
	return b.finishTable(in, writeBuffered(in.path(formats.CSV), func(put func(...string)) {
		put("source,target,weight,kind,time\n")
		for range 10 * len(names) {
			source := int(float64(len(names)) * math.Pow(rng.Float64(), 3))
			put(names[source], ",", names[rng.IntN(len(names))], ",", thousandths(rng), ",", kinds[rng.IntN(len(kinds))], ",",
				strconv.Itoa(1_500_000_000+rng.IntN(200_000_000)), "\n")
		}
	}))
}

func thousandths(rng *rand.Rand) string {
	return strconv.FormatFloat(float64(1+rng.IntN(99_999))/1000, 'f', 3, 64)
}

// makeWide writes rows of two numbers, a weight and 17 more cells, of which one in five is
// empty: integers, reals, words, and phrases that are in quotes where they need to be.
func (b *bench) makeWide(in *input) error {
	rng, words := rand.New(rand.NewPCG(5, 5)), make([]string, 2000)
	for i := range words {
		words[i] = "x" + word(rng)
	}
	pick := func() string { return words[rng.IntN(len(words))] }
	cells := []func() string{
		func() string { return strconv.Itoa(rng.IntN(1 << (1 + rng.IntN(20)))) },
		func() string { return strconv.FormatFloat(100*rng.NormFloat64(), 'f', 2, 64) },
		func() string { return words[rng.IntN(30)] },
		func() string {
			return []string{pick() + " " + pick(), `"` + pick() + ", " + pick() + `"`, `"the ""` + pick() + `"""`}[rng.IntN(3)]
		},
	}
	const more = 17
	nodes := 2 * b.size.skewedNodes / 5
	return b.finishTable(in, writeBuffered(in.path(formats.CSV), func(put func(...string)) {
		put("source,target,weight")
		for i := range more {
			put(",", []string{"count", "score", "class", "remark"}[i%len(cells)], strconv.Itoa(1+i/len(cells)))
		}
		for range 5 * nodes {
			put("\n", strconv.Itoa(rng.IntN(nodes)), ",", strconv.Itoa(rng.IntN(nodes)), ",", thousandths(rng))
			for i := range more {
				if put(","); rng.IntN(5) > 0 {
					put(cells[i%len(cells)]())
				}
			}
		}
		put("\n")
	}))
}

// finishTable follows the writing of a table, and makes it as Parquet too. DuckDB does that
// if it is there, as most such files come from other programs.
func (b *bench) finishTable(in *input, err error) error {
	if err := cmp.Or(err, b.countEdges(in, formats.CSV)); err != nil {
		return err
	}
	from, to := in.path(formats.CSV), in.path(formats.Parquet)
	if b.installed[duckDB] {
		_, err = runScript(b, duckDB, task{Call: "copy", Input: from, Output: to, Limit: math.MaxInt16})
		return err
	}
	_, err = b.once("convert", from, "--keep-edges", "-o", to)
	return err
}

func (b *bench) countEdges(in *input, f formats.Format) error {
	m, err := b.once("info", in.path(f), "--json")
	in.counts = m.facts.counts
	return err
}

// makeMatrix writes random entries of six decimals, spelt as SciPy spells them.
func (b *bench) makeMatrix(in *input) error {
	rng, n := rand.New(rand.NewPCG(6, 6)), b.size.randomNodes
	err := writeBuffered(in.path(formats.MatrixMarket), func(put func(...string)) {
		put(fmt.Sprintf("%%%%MatrixMarket matrix coordinate real general\n%%\n%d %d %d\n", n, n, 10*n))
		for range 10 * n {
			value := strconv.FormatFloat(float64(1+rng.IntN(999_999))/1e6, 'E', -1, 64)
			put(strconv.Itoa(1+rng.IntN(n)), " ", strconv.Itoa(1+rng.IntN(n)), " ", strings.Replace(value, "E-0", "E-", 1), "\n")
		}
	})
	return cmp.Or(err, b.countEdges(in, formats.MatrixMarket))
}

// attributes measures edges that carry data beside the tools for large tables and matrices.
func (b *bench) attributes() error {
	for _, name := range []string{tableInput, wideInput, matrixInput} {
		in, err := b.input(name)
		if err != nil {
			return err
		}
		var all []comparison
		add := func(c comparison, failure error) { all, err = append(all, c), errors.Join(err, failure) }
		if name == matrixInput {
			add(b.sumWeights(in, formats.MatrixMarket, scipyIO))
			add(b.copyEdges(in, formats.MatrixMarket, formats.MatrixMarket, "--keep-edges", scipyIO))
		} else {
			add(b.copyEdges(in, formats.CSV, formats.Parquet, "--keep-edges", duckDB, polars))
			add(b.copyEdges(in, formats.Parquet, formats.CSV, "--keep-edges", duckDB, polars))
			add(b.sumWeights(in, formats.CSV, duckDB, polars))
			add(b.copyEdges(in, formats.CSV, formats.GraphML, "--keep-edges"))
		}
		if name == tableInput {
			add(b.copyEdges(in, formats.CSV, formats.Parquet, "--keep-all"))
		}
		if err != nil {
			return err
		}
		b.printComparisons(fmt.Sprint("Edges with data: ", in), all)
	}
	return nil
}

// sumWeights has each program add up the weights of parallel edges, and count what is left.
func (b *bench) sumWeights(in *input, f formats.Format, peers ...string) (c comparison, err error) {
	c.work = fmt.Sprintf("%s, `info --weight weight`", f)
	c.ours, err = b.mpgraph("info", in.path(f), "--weight", "weight", "--json")
	err = cmp.Or(err, agree(c.ours, c.ours.facts.counts, in.counts))
	for _, peer := range b.wanted(peers...) {
		m, failure := b.peer(peer, task{Call: "sum", Input: in.path(f)})
		c.others, err = append(c.others, m), cmp.Or(err, failure, agree(m, m.facts.Edges, in.Edges))
	}
	return c, err
}

// copyEdges has each program write all rows in another format, and names each with the size
// of its file. mpgraph alone waits for the disk, so dd copies its file too.
func (b *bench) copyEdges(in *input, from, to formats.Format, flag string, peers ...string) (c comparison, err error) {
	output := b.path("copied" + to.Extensions()[0])
	check := func(m measurement) (string, error) {
		if !m.finished() {
			return "", nil
		}
		size, err := fileSize(output)
		return ", " + size.String(), cmp.Or(err, b.checkWritten(m, in, output, "--weight", "weight"))
	}
	b.note("mpgraph: convert %s to %s", in.path(from), to)
	c.ours, err = b.bestWriting(output, func() (measurement, error) { return b.once("convert", in.path(from), flag, "-o", output) })
	if err != nil {
		return c, err
	}
	floor, floorErr := b.copyAndSync(output)
	size, err := check(c.ours)
	c.work, err = fmt.Sprintf("%s to %s, `%s`%s", from, to, flag, size), cmp.Or(floorErr, err)
	for _, peer := range b.wanted(peers...) {
		m, failure := b.peer(peer, task{Call: "copy", Input: in.path(from), Output: output})
		size, checkErr := check(m)
		m.program += size
		c.others, err = append(c.others, m), cmp.Or(err, failure, checkErr)
	}
	c.others = append(c.others, floor)
	return c, err
}
