// Package npz writes the adjacency matrix as scipy.sparse.save_npz does: a zip archive
// with NumPy's arrays for the layout CSR.
//
// The arrays are written by hand because the library npyio needs each whole in memory.
package npz

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Format writes .npz.
var Format = &fit.Format{Write: write, Fit: fitWeights, FromZero: true}

// fitWeights drops whole weights if one is too large for a row, which holds them as floats.
func fitWeights(f *fit.Fitting) {
	p := f.Plan
	isLarge := func(value graph.Value) bool { return math.Abs(value.Float()) >= 1<<53 }
	if p.Weighted() && p.Attrs[p.Weight].Kind == graph.Int && f.AnyEdgeValue(p.Weight, isLarge) {
		a := &p.Attrs[p.Weight]
		f.Losses.AddNamed(formats.LostEdgeAttrs, max(a.Count, 1), a.Name)
		a.Dropped, p.Weight = true, -1
	}
	f.FillWeights()
}

var le = binary.LittleEndian

type writer struct {
	*emit.Stream
	archive *zip.Writer
}

func write(s *emit.Stream) {
	w := writer{s, zip.NewWriter(s.Output())}
	w.archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	order := uint64(s.Graph.Order())
	w.array("format", "|S3", "", func() { s.Print("csr") })
	w.array("shape", "<i8", "2,", func() { s.Buf = le.AppendUint64(le.AppendUint64(s.Buf, order), order) })
	// SciPy passes over the last two. They tell our reader what the entries cannot.
	w.flag("_is_array", true)
	w.flag("directed", s.Plan.Directed)
	w.flag("weighted", s.Plan.Weighted())

	// The count is worked out, since each pass over the rows may have to sort the records.
	entries := uint64(s.Plan.Written)
	if !s.Plan.Directed {
		entries += uint64(s.Graph.Size())
	}
	// SciPy wants both arrays of indices in one type, and much of it takes only 32 bits.
	indexType, width := "<i4", 4
	if entries > math.MaxInt32 {
		indexType, width = "<i8", 8
	}
	appendIndex := func(i uint64) { s.Buf = le.AppendUint64(s.Buf, i)[:len(s.Buf)+width] }
	if !s.Plan.Directed {
		s.CountEnds()
	}
	lengths := make([]uint32, order)
	w.array("indices", indexType, fmt.Sprint(entries, ","), func() {
		for v, row := range s.Rows(emit.UnderBothEnds) {
			lengths[v] = uint32(len(row.Ends))
			for i := 0; i < len(row.Ends) && s.Ready(); i++ {
				appendIndex(uint64(row.Ends[i]))
				s.Done++
			}
		}
	})
	w.array("indptr", indexType, fmt.Sprint(order+1, ","), func() {
		var end uint64
		appendIndex(0)
		for v := range s.Nodes {
			end += uint64(lengths[v])
			appendIndex(end)
		}
		if end != entries {
			s.Fail(fmt.Errorf("the rows have %d entries, but the graph has %d", end, entries))
		}
	})
	w.values(entries)
	if s.Err == nil {
		s.Fail(w.archive.Close())
	}
}

// values writes the weights, or else ones. Those have 64 bits, so that a power of the
// matrix does not overflow.
func (w writer) values(entries uint64) {
	valueType, bits := "<i8", func(x float64) uint64 { return uint64(int64(x)) }
	if w.Plan.Weighted() && w.Plan.Attrs[w.Plan.Weight].Kind == graph.Float {
		valueType, bits = "<f8", math.Float64bits
	}
	w.array("data", valueType, fmt.Sprint(entries, ","), func() {
		if !w.Plan.Weighted() {
			for ; entries > 0 && w.Ready(); entries-- {
				w.Buf = le.AppendUint64(w.Buf, 1)
			}
			return
		}
		for _, row := range w.Rows(emit.UnderBothEnds) {
			for i := 0; i < len(row.Weights) && w.Ready(); i++ {
				w.Buf = le.AppendUint64(w.Buf, bits(row.Weights[i]))
			}
		}
	})
}

// flag writes an array that is one true value, if on is set.
func (w writer) flag(name string, on bool) {
	if on {
		w.array(name, "|b1", "", func() { w.Print("\x01") })
	}
}

// array writes an array in version 1 of NumPy's format, whose items come from fill.
func (w writer) array(name, itemType, shape string, fill func()) {
	if w.Err != nil {
		return
	}
	const start, alignment = "\x93NUMPY\x01\x00", 64
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", itemType, shape)
	header += strings.Repeat(" ", alignment-1-(len(start)+2+len(header))%alignment) + "\n"
	// The date is the first that zip knows, so that the bytes stay the same.
	member, err := w.archive.CreateHeader(&zip.FileHeader{Name: name + ".npy", Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
	w.Fail(err)
	w.Divert(member, func() {
		w.Buf = append(le.AppendUint16(append(w.Buf, start...), uint16(len(header))), header...)
		fill()
	})
}
