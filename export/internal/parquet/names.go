package parquet

import (
	"encoding/binary"
	"slices"
	"strconv"
	"sync"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// names writes the names of nodes: as integers if all are such, and else as text.
type names struct {
	table      *graph.Table
	kind       graph.Kind
	numbers    []uint64
	suitDeltas bool
	bytes      int64 // of all, in the plain encoding
}

func newNames(t *graph.Table) *names {
	n := &names{kind: graph.Int, table: t}
	var name, spelled []byte
	for v := range graph.Node(t.Len()) {
		name = t.AppendName(name[:0], v)
		n.bytes += 4 + int64(len(name))
		if n.kind != graph.Int {
			continue
		}
		number, err := strconv.ParseInt(chars.AsString(name), 10, 64)
		if spelled = strconv.AppendInt(spelled[:0], number, 10); err != nil || string(spelled) != string(name) {
			n.kind, n.numbers = graph.String, nil
			continue
		}
		if n.numbers == nil {
			n.numbers = make([]uint64, t.Len())
		}
		n.numbers[v] = uint64(number)
	}
	if n.numbers != nil {
		n.bytes, n.suitDeltas = 8*int64(t.Len()), suitDeltas(n.numbers)
	}
	return n
}

// add gives a row of the batch the name of v.
func (n *names) add(e *encoder, row int, v graph.Node) {
	if n.kind == graph.Int {
		e.addWord(row, n.numbers[v])
		return
	}
	e.scratch = n.table.AppendName(e.scratch[:0], v)
	e.addText(row, chars.AsString(e.scratch))
}

// dictionary returns a function that gives the page with all names in the order of
// their nodes. The first encoder to ask makes it.
func (n *names) dictionary() func(*encoder) *storedDictionary {
	var once sync.Once
	var stored *storedDictionary
	return func(e *encoder) *storedDictionary {
		once.Do(func() {
			plain := make([]byte, 0, n.bytes)
			for v := range graph.Node(n.table.Len()) {
				if n.kind == graph.Int {
					plain = binary.LittleEndian.AppendUint64(plain, n.numbers[v])
				} else {
					e.scratch = n.table.AppendName(e.scratch[:0], v)
					plain = appendText(plain, chars.AsString(e.scratch))
				}
			}
			stored, e.packed = e.storeDictionary(plain, n.table.Len()), nil
			if len(stored.page) <= pageBytes {
				stored.page = slices.Clone(stored.page) // as it outlasts the group
			}
		})
		return stored
	}
}
