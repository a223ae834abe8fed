package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
)

// The peers that can read and write each format. NetworkX leaves DOT to other
// programs.
var (
	readers = map[formats.Format][]string{
		formats.EdgeList: {igraph, scipy, graphTool, networkx},
		formats.GraphML:  {igraph, graphTool, networkx},
		formats.DOT:      {graphviz, graphTool},
	}
	writers = map[formats.Format][]string{
		formats.EdgeList: {igraph, networkx},
		formats.GraphML:  {igraph, graphTool, networkx},
		formats.DOT:      {igraph, graphTool},
	}
)

var titles = map[formats.Format]string{formats.EdgeList: "edge list", formats.GraphML: "GraphML", formats.DOT: "DOT"}

// eachFormat prints a table for each input, with a comparison for each format.
func (b *bench) eachFormat(verb string, peers map[formats.Format][]string, run func(*input, formats.Format, ...string) (comparison, error)) error {
	for _, name := range b.inputs {
		in, err := b.input(name)
		if err != nil {
			return err
		}
		var comparisons []comparison
		for _, f := range textFormats {
			r, err := run(in, f, peers[f]...)
			if err != nil {
				return fmt.Errorf("%s %s as %s: %w", verb, name, titles[f], err)
			}
			comparisons = append(comparisons, r)
		}
		b.printComparisons(fmt.Sprintf("%s %v", verb, in), comparisons)
	}
	return nil
}

func (b *bench) read() error { return b.eachFormat("Reading", readers, b.readFormat) }

func (b *bench) readFormat(in *input, f formats.Format, peers ...string) (comparison, error) {
	path := in.path(f)
	size, err := fileSize(path)
	if err != nil {
		return comparison{}, err
	}
	// This goes first, and so puts the file into the page cache.
	floor, err := b.best(func() (measurement, error) {
		m, _, err := b.execute("wc", "-l", path)
		return measurement{program: "`wc -l` (the floor)", seconds: m.seconds, floor: true}, err
	})
	if err != nil {
		return comparison{}, err
	}
	r := comparison{work: fmt.Sprintf("%s, %v", titles[f], size)}
	r.ours, err = b.mpgraph("info", path, "--json")
	if err := cmp.Or(err, agree(r.ours, r.ours.facts.counts, in.counts)); err != nil {
		return r, err
	}
	for _, peer := range b.wanted(peers...) {
		if peer == scipy && in.named {
			continue
		}
		m, err := b.peer(peer, task{Call: "read", Format: string(f), Input: path, Named: in.named})
		if err := cmp.Or(err, agree(m, m.facts.counts, in.counts)); err != nil {
			return r, err
		}
		r.others = append(r.others, m)
	}
	r.others = append(r.others, floor)
	return r, nil
}

func (b *bench) write() error { return b.eachFormat("Writing", writers, b.writeFormat) }

// writeFormat has all programs write what they read from the edge list: names and
// edges. mpgraph takes it by way of an .mpg file, as its reading is timed too.
func (b *bench) writeFormat(in *input, f formats.Format, peers ...string) (r comparison, err error) {
	source, output := in.path(formats.EdgeList), b.path("written"+f.Extensions()[0])
	r.work = titles[f]
	b.note("mpgraph: write %s", output)
	r.ours, err = b.bestWriting(output, func() (measurement, error) {
		return b.once("convert", in.path(formats.MPG), "-o", output, "--json")
	})
	if err != nil {
		return r, err
	}
	floor, err := b.copyAndSync(output)
	if err != nil {
		return r, err
	}
	if err := b.checkWritten(r.ours, in, output); err != nil {
		return r, err
	}
	for _, peer := range b.wanted(peers...) {
		m := measurement{program: peer, absence: noLoad}
		if !slices.Contains(in.tooSlow, peer) {
			m, err = b.peer(peer, task{Call: "write", Format: string(f), Input: source, Named: in.named, Output: output})
		}
		if err != nil {
			return r, err
		}
		if m.absence == noLoad {
			in.tooSlow = append(in.tooSlow, peer)
		}
		if err := b.checkWritten(m, in, output); err != nil {
			return r, err
		}
		r.others = append(r.others, m)
	}
	r.others = append(r.others, floor)
	return r, nil
}

// copyAndSync measures the least that it takes to put a file on the disk.
func (b *bench) copyAndSync(path string) (measurement, error) {
	floor, err := b.bestWriting(b.path("copy"), func() (measurement, error) {
		m, _, err := b.execute("dd", "if="+path, "of="+b.path("copy"), "bs=1M", "conv=fsync")
		return measurement{program: "`dd conv=fsync`", seconds: m.seconds, floor: true}, err
	})
	return floor, cmp.Or(err, os.Remove(b.path("copy")))
}

// checkWritten reads what a program wrote with the given flags, and removes it. It
// must be the graph of the input.
func (b *bench) checkWritten(m measurement, in *input, path string, flags ...string) error {
	if !m.finished() {
		return nil
	}
	back, err := b.once(slices.Concat([]string{"info", path}, flags, []string{"--json"})...)
	return errors.Join(cmp.Or(err, agree(m, back.facts.counts, in.counts)), removeIfThere(path))
}

func fileSize(path string) (formats.Bytes, error) {
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	return formats.Bytes(info.Size()), nil
}
