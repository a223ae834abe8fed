package core

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// AppendJSON appends a value as an item of a list in JSON, where a number that is not
// finite can only be text.
func AppendJSON(dst []byte, d scan.Datum) []byte {
	if kind := d.Value.Kind(); kind != graph.None && kind != graph.String && math.Abs(d.Value.Float()) <= math.MaxFloat64 {
		return d.Value.Append(dst)
	}
	out := bytes.NewBuffer(dst)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(string(d.Text)) // neither a string nor a buffer can fail
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}

// AsJSON is the [scan.Parse] of a list or an object that is JSON already.
func AsJSON(text []byte) (scan.Datum, bool) {
	return scan.Datum{Text: text, Value: graph.JSONValue(string(text))}, true
}
