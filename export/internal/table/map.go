package table

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// WriteMap writes the number and the name of each node.
func WriteMap(ctx context.Context, w io.Writer, t *graph.Table, first int) error {
	out := bufio.NewWriterSize(w, 64<<10)
	_, err := out.WriteString("number,name\n")
	var name []byte
	for v := graph.Node(0); int(v) < t.Len() && err == nil; v++ {
		name = t.AppendName(name[:0], v)
		row := append(strconv.AppendInt(out.AvailableBuffer(), int64(first)+int64(v), 10), ',')
		if _, err = out.Write(append(appendNameCell(row, name), '\n')); v%1024 == 0 {
			err = cmp.Or(err, ctx.Err())
		}
	}
	return cmp.Or(err, out.Flush())
}
