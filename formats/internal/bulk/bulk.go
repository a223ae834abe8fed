// Package bulk holds what the loops over large arrays share.
package bulk

import (
	"slices"
	"sync"
	"unsafe"
)

// Parallel calls do(0) to do(n-1) side by side, and waits for them.
func Parallel(n int, do func(worker int)) {
	var group sync.WaitGroup
	for worker := 1; worker < n; worker++ {
		group.Go(func() { do(worker) })
	}
	do(0)
	group.Wait()
}

// Zeroed returns n zeros, in the memory of buf if that is enough.
func Zeroed[T any](buf []T, n int) []T {
	buf = slices.Grow(buf[:0], n)[:n]
	clear(buf)
	return buf
}

// Recast views the memory of s as elements of another type, which must have no pointers.
func Recast[To, From any](s []From) []To {
	var from From
	var to To
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(from))/int(unsafe.Sizeof(to)))
}

// The sizes of a slab.
const (
	MinSlab = 16 << 10
	maxSlab = 8 << 20
)

// Slabs hands out parts of a few large arrays, so that a growing store is never
// copied and costs few page faults.
type Slabs struct {
	free  []byte // the unused end of the newest
	bytes int64
}

// Take returns size bytes and then slack more, which the next call hands out again.
func (s *Slabs) Take(size, slack int) []byte {
	if len(s.free) < size+slack {
		least := min(MinSlab, 8*s.bytes) // the first is no larger than asked for, as a file may hold many tiny graphs
		s.free = Make[byte](max(size+slack, int(min(max(least, s.bytes/4), maxSlab))))
		s.bytes += int64(len(s.free))
	}
	part := s.free[: size+slack : size+slack]
	s.free = s.free[size:]
	return part
}

// Bytes returns the size of all slabs.
func (s *Slabs) Bytes() int64 { return s.bytes }
