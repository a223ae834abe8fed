package adjacency

import (
	"fmt"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/internal/scratch"
)

// Arc is one direction of an edge, with a number.
type Arc struct {
	From, To uint32
	Value    float64
}

const arcBytes = int64(unsafe.Sizeof(Arc{}))

// bucketSet deals arcs out to numbered buckets, and gives them back bucket by bucket.
// What does not fit in memory waits in a temporary file.
type bucketSet struct {
	buckets   []bucket
	blockArcs int
	room      int64 // the bytes that further full blocks may take in memory
	dir       string
	file      *scratch.File
	err       error
}

// A bucket holds its arcs in blocks. The first Arc of a block is not an arc: in
// the file, its Value leads to the bucket's block before. So the file needs no
// index in memory.
type bucket struct {
	open   []Arc
	full   [][]Arc
	stored int64 // where its last block in the file ends, or 0
}

// newBucketSet returns count empty buckets. Each has a block of blockArcs in memory. Full
// blocks stay there too while they take less than room, and then go to a file in dir.
func newBucketSet(count, blockArcs int, room int64, dir string) *bucketSet {
	return &bucketSet{buckets: make([]bucket, count), blockArcs: blockArcs, room: room, dir: dir}
}

// add puts an arc into bucket i. An error waits in s.err.
func (s *bucketSet) add(i int, a Arc) {
	b := &s.buckets[i]
	if len(b.open) == cap(b.open) {
		s.nextBlock(b)
	}
	b.open = append(b.open, a)
}

func (s *bucketSet) nextBlock(b *bucket) {
	switch size := int64(s.blockArcs) * arcBytes; {
	case b.open == nil:
	case size <= s.room:
		b.full, s.room = append(b.full, b.open), s.room-size
	default:
		s.store(b)
		b.open = b.open[:1]
		return
	}
	b.open = make([]Arc, 1, s.blockArcs)
}

func (s *bucketSet) store(b *bucket) {
	if s.file == nil && s.err == nil {
		s.file, s.err = scratch.Create(s.dir)
	}
	if s.err == nil {
		b.open[0].Value = float64(b.stored)
		_, s.err = s.file.Write(bulk.Recast[byte](b.open))
		b.stored = s.file.Size()
	}
}

// drain empties bucket i. It passes the arcs to use in blocks, in no fixed order.
func (s *bucketSet) drain(i int, use func([]Arc) error) error {
	b := s.buckets[i]
	s.buckets[i] = bucket{}
	if b.open == nil {
		return nil
	}
	for _, block := range append(b.full, b.open) {
		if err := use(block[1:]); err != nil {
			return err
		}
	}
	block := b.open[:s.blockArcs]
	for end := b.stored; end > 0; end = int64(block[0].Value) {
		if _, err := s.file.ReadAt(bulk.Recast[byte](block), end-int64(len(block))*arcBytes); err != nil {
			return fmt.Errorf("cannot read a temporary file: %w", err)
		}
		if err := use(block[1:]); err != nil {
			return err
		}
	}
	return nil
}
