// Package fit is the first step of writing. It alters a job until the format can hold
// the graph exactly, and counts every loss. It writes nothing, so that a strict
// writer can refuse in time.
package fit

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Format is what a format adds to its row in the registry of package formats. All
// but Write may be left out.
type Format struct {
	// Write puts a fitted graph on a stream.
	Write func(*emit.Stream)
	// WriteNodes writes the node table, if the format has one.
	WriteNodes func(*emit.Stream)
	// Check refuses a graph that is too large for the format, before any other work.
	Check func(*job.Job) error
	// Fit alters the names and values that the format cannot spell. What the
	// registry says that the format does not hold at all is gone by then.
	Fit func(*Fitting)

	// Lacks returns the features that the format has, but the job's dialect of it lacks.
	Lacks func(*job.Job) formats.Feature
	// FromZero says that a format without names numbers its nodes from 0, not from 1.
	FromZero bool
	// KeepsColumns names the node attributes that a format without any others holds.
	KeepsColumns func(*job.Job) []string
	// KeepsGraphAttr tells the graph attributes that a format without any others holds.
	KeepsGraphAttr func(j *job.Job, name string) bool
	// KeepsEdgeAttr tells the edge attributes that a format without any others holds beside the weights.
	KeepsEdgeAttr func(j *job.Job, attr int) bool
	// TakesWeight tells the weights that a format can hold, if that is not every
	// finite number. One that it cannot hold drops them all.
	TakesWeight func(x float64, kind graph.Kind) bool
	// SpellsInfinity says that the weights of a whole graph may be NaN or infinite too.
	SpellsInfinity bool
	// DoubtsWeight returns a test for the weights that are written, but that the format's
	// usual consumers misread, and their kind of loss. The test is nil if there can be none.
	DoubtsWeight func(*job.Job) (test func(x float64) bool, loss string)
}

// Fitting alters a job until its format can hold the graph exactly, and counts
// what that costs. Only what must change is copied; the user's graph stays as it is.
type Fitting struct {
	*job.Job
	Losses formats.Losses
	rules  *Format
}

// Apply fits j and its further graphs to the format, and adds what that loses to losses.
func (w *Format) Apply(j *job.Job, losses *formats.Losses) error {
	if w.Check != nil {
		if err := w.Check(j); err != nil {
			return err
		}
	}
	f := &Fitting{Job: j, Losses: *losses, rules: w}
	f.dropFromEdges()
	f.dropFromNodes()
	if w.Fit != nil {
		w.Fit(f)
	}
	*losses, j.Graph = f.Losses, graph.WithTable(j.Graph, j.Table)
	if d := j.Table.Document(); d != nil && j.Format != formats.MPG {
		for i := 0; i < len(d.Others) && j.Err == nil; i++ {
			other := j.With(d.Others[i])
			losses.Merge(w.Document(other))
			j.Fail(cmp.Or(j.Ctx.Err(), other.Err, w.Apply(other, losses)))
			j.Others = append(j.Others, other)
		}
	}
	return j.Err
}

// dropFromNodes leaves in the table what the file or its node table holds.
func (f *Fitting) dropFromNodes() {
	if f.TablePath != "" {
		return
	}
	if !f.Holds(formats.IsolatedNodes) {
		f.Losses.Add(formats.LostIsolatedNodes, f.CountIsolated())
	}
	if !f.Holds(formats.NodeNames) {
		f.countRenumbered()
	}
	if !f.Holds(formats.NodeAttrs) {
		var keep []string
		if f.rules.KeepsColumns != nil {
			keep = f.rules.KeepsColumns(f.Job)
		}
		f.dropColumns(keep)
	}
	if !f.Holds(formats.GraphAttrs) {
		f.DropGraphAttrs()
	}
}

// dropColumns drops the node attributes, but for those named.
func (f *Fitting) dropColumns(keep []string) {
	for _, c := range f.Columns() {
		if !slices.Contains(keep, c.Name()) && !f.IsOwn(c.Name()) {
			f.Losses.AddNamed(formats.LostNodeAttrs, 1, c.Name())
			f.Table.RemoveColumn(c.Name())
		}
	}
}

// DropGraphAttrs drops the attributes of the graph.
func (f *Fitting) DropGraphAttrs() {
	for _, attr := range f.Table.Attrs() {
		if !f.IsOwn(attr.Name) && (f.rules.KeepsGraphAttr == nil || !f.rules.KeepsGraphAttr(f.Job, attr.Name)) {
			f.Losses.AddNamed(formats.LostGraphAttrs, 1, attr.Name)
			f.Table.SetAttr(attr.Name, graph.Value{})
		}
	}
}

// countRenumbered counts the names that a format of numbered nodes loses.
func (f *Fitting) countRenumbered() {
	first, loss := int64(1), formats.LostNamesFromOne
	if f.rules.FromZero {
		first, loss = 0, formats.LostNamesFromZero
	}
	var name, number []byte
	var renamed int64
	for v := range graph.Node(f.Table.Len()) {
		name, number = f.Table.AppendName(name[:0], v), strconv.AppendInt(number[:0], first+int64(v), 10)
		if string(name) != string(number) {
			renamed++
		}
	}
	f.Losses.Add(loss, renamed)
}
