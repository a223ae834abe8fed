package mpg

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// directions lists the directions by their codes in a file, which must never change.
var directions = []graph.Direction{graph.Unstated, graph.Undirected, graph.Directed}

// writeRecords writes the chunks of r, and then their schema and sizes.
func (e *encoder) writeRecords(ctx context.Context, r graph.Records) error {
	var sizes []int64
	schema := r.EdgeSchema()
	hasJSON := slices.ContainsFunc(schema.Attrs, func(a graph.EdgeAttr) bool { return a.Default.IsJSON() })
	err := eachEncoded(ctx, r, func(c *graph.EdgeChunk, encoded []byte) error {
		hasJSON = hasJSON || c.HasJSON()
		sizes = append(sizes, int64(len(encoded)))
		e.out.add(encoded)
		return e.out.err
	})
	if err != nil {
		return err
	}
	e.endSection(tagRecords)
	e.out.add(appendNumbers(appendNumbers(appendSchema(nil, schema), int64(len(sizes))), sizes...))
	e.endSection(tagSchema)
	if hasJSON {
		e.endSection(tagEdgeJSON)
	}
	return e.out.err
}

// eachEncoded passes each chunk that is not empty to write, with its bytes in a file.
func eachEncoded(ctx context.Context, r graph.Records, write func(*graph.EdgeChunk, []byte) error) error {
	var c graph.EdgeChunk
	var encoded []byte
	for i := range r.Chunks() {
		err := cmp.Or(ctx.Err(), r.ReadChunk(i, &c))
		if err != nil {
			return err
		}
		if len(c.Ends) == 0 {
			continue
		}
		if encoded, err = c.Encode(encoded[:0]); err == nil {
			err = write(&c, encoded)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func appendSchema(b []byte, s *graph.EdgeSchema) []byte {
	b = appendNumbers(b, int64(s.Default), s.Edges, s.Directed, s.IDs, s.SelfLoops, s.Repeats, int64(len(s.Attrs)))
	for _, a := range s.Attrs {
		b = appendNumbers(appendString(b, a.Name), kindCode(a.Kind), a.Count, a.HTML, a.NonFinite)
		switch {
		case a.Default.Kind() == graph.None:
			b = append(b, noDefault)
		case a.Default.IsHTML():
			b = appendValue(append(b, htmlDefault), a.Default)
		case a.Default.IsJSON():
			b = appendValue(append(b, jsonDefault), a.Default)
		default:
			b = appendValue(append(b, plainDefault), a.Default)
		}
	}
	return b
}

// What an attribute of edges has as its default.
const (
	noDefault = iota
	plainDefault
	htmlDefault
	jsonDefault
)

// fileRecords reads the edge records of a file.
type fileRecords struct {
	f       *File
	schema  graph.EdgeSchema
	starts  []int64   // chunk i is the stream from starts[i] up to starts[i+1]
	windows sync.Pool // of *window
}

// readRecords reads the schema of the chunks that fill a part of the stream.
func readRecords(f *File, in *scanner, chunks span) (*fileRecords, error) {
	r := &fileRecords{f: f, starts: []int64{chunks.start}}
	r.windows.New = func() any { return new(window) }
	r.schema = *in.schema(f.size)
	at := chunks.start
	for n := in.upTo(min(r.schema.Edges, chunks.size())); n > 0 && in.err == nil; n-- {
		at += in.upTo(chunks.end - at)
		r.starts = append(r.starts, at)
	}
	if at != chunks.end {
		in.fail("the chunks do not fill their section")
	}
	return r, in.finish()
}

// schema reads the schema of the records of a simple graph with so many edges.
func (s *scanner) schema(size int64) *graph.EdgeSchema {
	schema := new(graph.EdgeSchema)
	schema.Default, schema.Edges = directions[s.upTo(int64(len(directions)-1))], s.upTo(1<<62)
	schema.Directed, schema.IDs = s.upTo(schema.Edges), s.upTo(schema.Edges)
	schema.SelfLoops, schema.Repeats = s.upTo(schema.Edges-size), s.upTo(schema.Edges-size)
	schema.Parallel = schema.Edges - schema.SelfLoops - size
	names := map[string]bool{}
	for n := s.upTo(maxStream); n > 0 && s.err == nil; n-- {
		a := graph.EdgeAttr{Name: s.string(), Kind: s.kind(), Count: s.upTo(schema.Edges)}
		a.HTML, a.NonFinite = s.upTo(a.Count), s.upTo(a.Count)
		fallback := s.upTo(jsonDefault)
		if fallback != noDefault {
			a.Default = s.value(a.Kind)
		}
		switch fallback {
		case htmlDefault:
			a.Default = htmlMarking.apply(s, a.Default)
		case jsonDefault:
			a.Default = jsonMarking.apply(s, a.Default)
		}
		if a.Kind == graph.None || names[a.Name] {
			s.fail("the edge attribute %.40q has no kind, or is listed twice", a.Name)
		}
		schema.Attrs, names[a.Name] = append(schema.Attrs, a), true
	}
	return schema
}

func (r *fileRecords) EdgeSchema() *graph.EdgeSchema { return &r.schema }
func (r *fileRecords) Chunks() int                   { return len(r.starts) - 1 }

func (r *fileRecords) ReadChunk(i int, c *graph.EdgeChunk) error {
	w := r.windows.Get().(*window)
	defer r.windows.Put(w)
	part := span{r.starts[i], r.starts[i+1]}
	if err := w.load(r.f.stream, part); err != nil {
		return r.f.wrap(err)
	}
	if c.Decode(w.from(part.start)[:part.size()], &r.schema, r.f.Order()) != nil {
		return r.f.wrap(corrupt("chunk %d of the edge records is invalid", i))
	}
	return nil
}
