package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/dot"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/gml"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/mermaid"
	"github.com/mpgraph/mpgraph/export/internal/nauty"
	"github.com/mpgraph/mpgraph/export/internal/neo4j"
	"github.com/mpgraph/mpgraph/export/internal/nodelink"
	"github.com/mpgraph/mpgraph/export/internal/npz"
	"github.com/mpgraph/mpgraph/export/internal/numbered"
	"github.com/mpgraph/mpgraph/export/internal/parquet"
	"github.com/mpgraph/mpgraph/export/internal/table"
	"github.com/mpgraph/mpgraph/export/internal/xlsx"
	"github.com/mpgraph/mpgraph/export/internal/xmlgraph"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
)

var errNoPath = errors.New("the file to write has no name")

// writers holds the writer of each format.
var writers = map[formats.Format]*fit.Format{
	formats.DOT:          dot.Format,
	formats.GraphML:      xmlgraph.GraphML,
	formats.GEXF:         xmlgraph.GEXF,
	formats.GML:          gml.Format,
	formats.JSON:         nodelink.Format,
	formats.EdgeList:     table.Pairs,
	formats.NCOL:         table.Pairs,
	formats.CSV:          table.CSV,
	formats.TSV:          table.CSV,
	formats.AdjList:      table.AdjList,
	formats.Matrix:       table.Matrix,
	formats.Pajek:        numbered.Pajek,
	formats.MatrixMarket: numbered.MatrixMarket,
	formats.METIS:        numbered.METIS,
	formats.DIMACS:       numbered.DIMACS,
	formats.Rudy:         numbered.Rudy,
	formats.Graph6:       nauty.Graph6,
	formats.Sparse6:      nauty.Sparse6,
	formats.Digraph6:     nauty.Digraph6,
	formats.XLSX:         xlsx.Format,
	formats.Parquet:      parquet.Format,
	formats.Mermaid:      mermaid.Format,
	formats.NPZ:          npz.Format,
	formats.MPG:          {Write: writeMPG},
}

func writerOf(j *job.Job) *fit.Format {
	if isForNeo4j(j) {
		return neo4j.Format
	}
	return writers[j.Format]
}

func isForNeo4j(j *job.Job) bool { return j.For == job.Neo4j && j.Format == formats.CSV }

// writeMPG hands over to package mpg, which keeps everything and buffers for itself.
func writeMPG(s *emit.Stream) {
	s.Fail(mpg.Write(s.Ctx, s.Output(), s.Graph, mpg.WriteOptions{Progress: s.Progress()}))
}

// format returns the format that path is written in.
func (o Options) format(path string) (formats.Format, error) {
	if o.For != "" && !slices.Contains(Tools(), o.For) {
		return "", unknownTool(string(o.For))
	}
	format := cmp.Or(o.Format, formats.ForPath(path), o.For.Format())
	switch {
	case writers[format] != nil:
		return format, nil
	case format == "" && path == "":
		return formats.DOT, nil
	case format == "":
		return "", fmt.Errorf("cannot tell the format from the name %s; use an extension such as .dot, .graphml or .edges, or name the format with --to", path)
	case slices.Contains(formats.Readable(), format):
		return "", fmt.Errorf("the format %s is only read; Cytoscape and Gephi both open .graphml", format)
	}
	return "", fmt.Errorf("cannot write the unknown format %q", format)
}

// newJob returns the job of writing g, of which only the [graph.Document] is fitted, and what that has lost.
func newJob(ctx context.Context, path string, g graph.Graph, opts Options) (*job.Job, formats.Losses, error) {
	const usualMemory, leastMemory = 256 << 20, 1 << 20
	format, err := opts.format(path)
	if err != nil {
		return nil, nil, err
	}
	j := job.Job{
		Ctx: ctx, Format: format, Path: path, Extension: formats.Extension(path),
		For: string(opts.For), FromDOT: opts.FromDOT, Nested: opts.Nested,
		Memory: max(leastMemory, int64(cmp.Or(opts.Memory, usualMemory))),
	}.With(g)
	losses := writerOf(j).Document(j)
	j.TablePath = nodeTablePath(j, opts.KeepNodeTable)
	return j, losses, j.Err
}

// prepare returns the job of writing what the format can hold of g, and what it cannot.
func prepare(ctx context.Context, path string, g graph.Graph, opts Options) (*job.Job, formats.Losses, error) {
	j, losses, err := newJob(ctx, path, g, opts)
	if err == nil {
		err = writerOf(j).Apply(j, &losses)
	}
	if !opts.NameLosses {
		losses = losses.Unnamed()
	}
	switch {
	case err != nil:
		return nil, nil, err
	case opts.Strict && len(losses) > 0:
		return nil, nil, &formats.LossError{Losses: losses}
	}
	return j, losses, nil
}
