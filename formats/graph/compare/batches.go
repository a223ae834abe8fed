package compare

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/internal/scratch"
)

// edgeOverhead is the memory that an edge takes beside its encoding while it is
// matched: its size, its side, and an [edge] in a slice that grows.
const edgeOverhead = 56

// batch holds the edges of some buckets, which are matched together. Each stands as
// the size of its encoding, the encoding, and its side.
type batch struct {
	open   []byte
	stored []extent // the blocks before it, in the temporary file
}

type extent struct{ start, size int64 }

// batches holds the edges of all buckets whose sums differ.
type batches struct {
	list      []batch
	of        []int32 // each bucket's index in list, or -1
	blockSize int     // at which a batch moves its edges to the file
	file      *scratch.File
}

// compareBuckets is the second pass.
func (e *edgeComparison) compareBuckets(buckets []bucket) (err error) {
	all, err := e.planBatches(buckets)
	if err != nil || len(all.list) == 0 {
		return err
	}
	defer func() { err = cmp.Or(err, all.file.Close()) }()
	for side := range e.records {
		if err := e.collect(all, side); err != nil {
			return err
		}
	}
	m := matcher{edgeComparison: e}
	var data []byte
	for i := range all.list {
		if data, err = all.take(i, data[:0]); cmp.Or(err, e.ctx.Err()) != nil {
			return cmp.Or(err, e.ctx.Err())
		}
		m.matchBatch(data)
	}
	return nil
}

// planBatches gives half of the memory to the batch that is being matched, and half
// to those that wait.
func (e *edgeComparison) planBatches(buckets []bucket) (*batches, error) {
	const (
		leastMemory = 2 * formats.MiB // which is part of Need
		quickBatch  = 2 << 20         // sorts within the processor's cache
		leastBlock  = 1 << 10
	)
	half := int64(cmp.Or(e.Memory, formats.GiB)+leastMemory) / 2
	var total int64
	for _, b := range buckets {
		if b.sum == 0 {
			continue
		}
		if total += b.bytes; b.bytes > half {
			return nil, &formats.MemoryError{What: "matching the edges between two nodes", Need: 2 * formats.Bytes(b.bytes), Budget: 2 * formats.Bytes(half)}
		}
	}
	all := &batches{of: make([]int32, len(buckets))}
	// A batch grows with the root of the total, so that the blocks of all stay large.
	size := min(max(quickBatch, int64(math.Sqrt(float64(total)*leastBlock))), half)
	var room int64
	for i, b := range buckets {
		if all.of[i] = -1; b.sum == 0 {
			continue
		}
		if b.bytes > room {
			all.list, room = append(all.list, batch{}), size
		}
		all.of[i], room = int32(len(all.list)-1), room-b.bytes
	}
	// A slice may have twice the room that it uses.
	all.blockSize = int(max(half/2/int64(max(len(all.list), 1)), leastBlock))
	return all, nil
}

// collect adds the edges of one graph to their batches.
func (e *edgeComparison) collect(all *batches, side int) error {
	n := e.newEncoder(side)
	for i := range e.records[side].Chunks() {
		if err := n.read(i); err != nil {
			return err
		}
		for row := range n.chunk.Ends {
			p, d := n.pairOf(row)
			index := all.of[e.bucketOf(p)]
			if index < 0 {
				continue
			}
			b, encoded := &all.list[index], n.encode(row, p, d)
			b.open = append(append(binary.AppendUvarint(b.open, uint64(len(encoded))), encoded...), byte(side))
			if len(b.open) < all.blockSize {
				continue
			}
			if err := all.store(b, e.TmpDir); err != nil {
				return err
			}
		}
	}
	return nil
}

func (all *batches) store(b *batch, dir string) (err error) {
	if all.file == nil {
		if all.file, err = scratch.Create(dir); err != nil {
			return err
		}
	}
	b.stored = append(b.stored, extent{all.file.Size(), int64(len(b.open))})
	_, err = all.file.Write(b.open)
	b.open = b.open[:0]
	return err
}

// take appends the edges of batch i to dst, and forgets them.
func (all *batches) take(i int, dst []byte) ([]byte, error) {
	b := all.list[i]
	all.list[i] = batch{}
	for _, block := range b.stored {
		at := len(dst)
		dst = slices.Grow(dst, int(block.size))[:at+int(block.size)]
		if _, err := all.file.ReadAt(dst[at:], block.start); err != nil {
			return nil, fmt.Errorf("cannot read a temporary file: %w", err)
		}
	}
	return append(dst, b.open...), nil
}
