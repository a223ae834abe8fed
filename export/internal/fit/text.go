package fit

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Alphabet tells the characters that a format can hold. All hold printable ASCII.
type Alphabet func(rune) bool

// AnyText leaves out only NUL, which makes readers take a file for binary.
func AnyText(r rune) bool { return r != 0 }

// mend puts U+FFFD in the place of invalid UTF-8 and of what a cannot hold.
func (a Alphabet) mend(text string) string {
	if chars.Printable(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if !a(r) {
			return utf8.RuneError
		}
		return r
	}, text)
}

// Text fits names, attribute names, values and ids to an alphabet. HTML labels
// become plain text, but for those that pass keepsHTML, and so do lists and objects
// in a format that has none, or with Python's NaN in them.
func (f *Fitting) Text(a Alphabet, keepsHTML func(string) bool) {
	f.Names(a.mend)
	f.Keys(a.mend)
	f.EdgeIDs(a.mend)
	f.documentText(a.mend)
	var hasHTML, hasLists atomic.Bool // most graphs have neither, and need no further pass
	mend := func(v graph.Value) graph.Value {
		if v.IsHTML() {
			hasHTML.Store(true)
		} else if v.IsJSON() {
			hasLists.Store(true)
		}
		mended := a.mend(v.String())
		if mended == v.String() {
			return v
		}
		return graph.StringValue(mended)
	}
	doubtful := f.UnprintableAttrs()
	f.tableValues(graph.String, formats.LostValueCharacters, mend)
	f.edgeValues(func(a *job.Attr) bool { return doubtful[a] }, formats.LostValueCharacters, mend)
	if hasLists.Load() {
		f.Values(graph.String, formats.LostLists, func(v graph.Value) graph.Value {
			if v.IsJSON() && (!f.Holds(formats.NestedValues) || !json.Valid([]byte(v.String()))) {
				return graph.StringValue(v.String())
			}
			return v
		})
	}
	if !hasHTML.Load() {
		return
	}
	f.Values(graph.String, formats.LostHTML, func(v graph.Value) graph.Value {
		if v.IsHTML() && !keepsHTML(v.String()) {
			return graph.StringValue(v.String())
		}
		return v
	})
}

// PlainText is [Fitting.Text] for a format that has no HTML labels.
func (f *Fitting) PlainText(a Alphabet) { f.Text(a, func(string) bool { return false }) }

// Names passes the node names through mend, and keeps them distinct.
func (f *Fitting) Names(mend func(string) string) {
	old, n := f.Table, graph.Node(f.Table.Len())
	var name []byte
	var altered int64
	for v := range n {
		name = old.AppendName(name[:0], v)
		if mend(chars.AsString(name)) != string(name) {
			altered++
		}
	}
	if altered == 0 {
		return
	}
	f.Losses.Add(formats.LostNameCharacters, altered)
	f.Table = graph.NewTable(0)
	f.Table.SetDocument(old.Document())
	taken := func(name string) bool {
		_, before := old.Lookup(name)
		_, now := f.Table.Lookup(name)
		return before || now
	}
	for v := range n {
		name := old.Name(v)
		mended := mend(name)
		if mended != name && taken(mended) {
			// The node's number is nearly always free, however many names collide.
			mended = chars.Unused(mended+"_"+strconv.Itoa(int(v)), taken)
		}
		_, _ = f.Table.Intern([]byte(mended)) // cannot fail: old holds as many
	}
	for _, c := range old.Columns() {
		f.Table.SetColumn(c)
	}
	for _, attr := range old.Attrs() {
		f.Table.SetAttr(attr.Name, attr.Value)
	}
}

// Keys passes the attribute names through mend, and keeps them distinct.
func (f *Fitting) Keys(mend func(string) string) {
	rename := func(name string, taken func(string) bool) string {
		mended := mend(name)
		if mended == "" {
			mended = "unnamed"
		}
		if mended == name || f.IsOwn(name) {
			return name
		}
		f.Losses.AddNamed(formats.LostAttrNames, 1, name)
		return chars.Unused(mended, taken)
	}
	for _, c := range f.Columns() {
		name := rename(c.Name(), func(s string) bool { return f.Table.Column(s) != nil })
		if name != c.Name() {
			f.Table.RemoveColumn(c.Name())
			f.Table.SetColumn(c.WithName(name))
		}
	}
	for _, attr := range f.Table.Attrs() {
		name := rename(attr.Name, func(s string) bool { return f.Table.Attr(s).Kind() != graph.None })
		if name != attr.Name {
			f.Table.SetAttr(attr.Name, graph.Value{})
			f.Table.SetAttr(name, attr.Value)
		}
	}
	for _, c := range f.Clusters() {
		for i := range c.Attrs {
			c.Attrs[i].Name = rename(c.Attrs[i].Name, func(s string) bool {
				return slices.ContainsFunc(c.Attrs, func(a graph.Attr) bool { return a.Name == s })
			})
		}
	}
	attrs := f.Plan.Attrs
	for i := range attrs {
		if attrs[i].IsUsed() && !attrs[i].Nested {
			attrs[i].Name = rename(attrs[i].Name, func(s string) bool {
				return slices.ContainsFunc(attrs, func(a job.Attr) bool { return a.Name == s })
			})
		}
	}
}

// Values passes all values of one kind through mend, and counts the changed
// ones as the given loss. The format's own syntax stays as it is.
func (f *Fitting) Values(kind graph.Kind, loss string, mend func(graph.Value) graph.Value) {
	f.tableValues(kind, loss, mend)
	f.edgeValues(func(a *job.Attr) bool { return a.Kind == kind }, loss, mend)
}

// tableValues is [Fitting.Values] for all but the edges.
func (f *Fitting) tableValues(kind graph.Kind, loss string, mend func(graph.Value) graph.Value) {
	for _, c := range f.Table.Columns() {
		if c.Kind() != kind || f.IsOwn(c.Name()) {
			continue
		}
		var altered int64
		var sound graph.Value // the last value that needed no change, as most columns repeat their values
		for _, value := range c.All() {
			if value == sound || mend(value) == value {
				sound = value
			} else {
				altered++
			}
		}
		if altered > 0 {
			f.Losses.AddNamed(loss, altered, c.Name())
			f.Table.SetColumn(mapColumn(c, mend))
		}
	}
	for _, attr := range f.Table.Attrs() {
		if attr.Value.Kind() == kind && !f.IsOwn(attr.Name) && mend(attr.Value) != attr.Value {
			f.Losses.AddNamed(loss, 1, attr.Name)
			f.Table.SetAttr(attr.Name, mend(attr.Value))
		}
	}
	for _, c := range f.Clusters() {
		for i, attr := range c.Attrs {
			if attr.Value.Kind() == kind && !f.IsOwn(attr.Name) && mend(attr.Value) != attr.Value {
				f.Losses.AddNamed(loss, 1, attr.Name)
				c.Attrs[i].Value = mend(attr.Value)
			}
		}
	}
}

func mapColumn(c *graph.Column, change func(graph.Value) graph.Value) *graph.Column {
	changed := graph.NewColumn(c.Name())
	for v, value := range c.All() {
		changed.Set(v, change(value))
	}
	return changed
}

// Finite turns NaN and the infinities into text, and with them their columns.
func (f *Fitting) Finite() {
	mend := func(v graph.Value) graph.Value {
		if chars.IsFinite(v.Float()) {
			return v
		}
		return graph.StringValue(v.String())
	}
	f.tableValues(graph.Float, formats.LostNonFinite, mend)
	f.edgeValues(func(a *job.Attr) bool { return !a.IsFinite() }, formats.LostNonFinite, mend)
}
