// Package layout decides how a table holds a graph: where its data starts, what
// its shape is, and which columns hold the ends of the edges.
//
// [Decide] is a pure function from the first rows of a table to a [Layout]. It
// knows neither files nor graphs. The rules in rules.go find the start, the shape and
// the header, score.go chooses the ends, and misfits.go refuses a layout that does
// not explain the rows.
package layout

import (
	"cmp"
	"fmt"
)

// Shape says how the rows of a table stand for edges.
type Shape int

// The shapes. The zero Shape leaves the choice to the rows.
const (
	Edges   Shape = iota + 1 // each row is an edge
	Lists                    // each row is a node and its neighbours
	TwoRows                  // one row holds all sources, and the next all targets
	Matrix                   // each cell says whether its row and its column are joined
)

// Answer is what the user has said to a question, if anything.
type Answer int

// The answers.
const (
	Unsaid Answer = iota
	Yes
	No
)

// Hints holds what is known of a table beside its rows.
type Hints struct {
	Shape  Shape
	Header Answer
	// Columns names the columns of the ends, both by title or both by number from 1.
	Columns [2]string
	// Weight is the title of a column that must hold weights.
	Weight string
	// Interactions says that the second cell of a list is the kind of its edges,
	// as in Cytoscape's SIF.
	Interactions bool
	// Unnamed holds the names of the attributes after the ends, for a table
	// without a header whose dialect defines them.
	Unnamed []string
	// EndsFirst says that the dialect has the ends in the first two columns.
	EndsFirst bool
	// Literal says that every name is to be taken as it is written.
	Literal bool
	// TwoModes says that the two ends are different kinds of node.
	TwoModes bool
	// IsNode, if not nil, reports whether a node of that name has been declared.
	IsNode func(name string) bool
}

// Layout says how a table holds a graph.
type Layout struct {
	Shape Shape
	// First is the line at which reading starts. The lines above it are titles,
	// comments or the header.
	First int
	// Header is the header as it stands, or nil.
	Header *Row
	// ByBlanks says that blanks have cut the rows.
	ByBlanks bool
	// Ends holds the columns of the source and the target. In a list they are
	// the columns of the node and of its first neighbour.
	Ends [2]int
	// Names says how the names in each of these two columns are written.
	Names [2]Notation
	// SecondMode, if not empty, goes before the name of each target, as the sources
	// are nodes of another kind that may have the same names.
	SecondMode string
	// Columns describes the columns of the sample. See [Layout.ColumnAt].
	Columns []Column
	// Within, if not empty, separates several neighbours within one cell of a list.
	// A blank stands for any run of blanks.
	Within string
	// Grid describes a Matrix.
	Grid Grid
	// Count holds the rows from First on that may be a count line.
	Count CountLine
	// Doubtful is a header that may as well be an edge, or nil.
	Doubtful *Row
	// Guessed says that each row is an edge only for want of another sign.
	Guessed bool
	// Timed says that the ends are beyond doubt and have times beside them, so that
	// rows may well repeat them.
	Timed bool
	// Skipped counts the rows above First that may have been data.
	Skipped int
	// Notes tells the user of choices that may be wrong, with the flags that override them.
	Notes []string

	tags  tagRule
	again *titlesAgain
}

// Refusal is the error for a table that would give a wrong graph.
type Refusal struct {
	Cause string
	// Unsupported says that no flag would help.
	Unsupported bool
}

// Error returns the cause.
func (r *Refusal) Error() string { return r.Cause }

// Decide returns the layout of the table that starts with the sample. An error is
// a [*Refusal].
func Decide(sample Sample, hints Hints) (*Layout, error) {
	d := newDecision(sample, hints)
	d.answer(startRules)
	if sample.Typed {
		d.answer(typedShapeRules)
	} else {
		d.answer(shapeRules)
	}
	if d.Shape = cmp.Or(d.Shape, Edges); d.Shape == Edges || d.Shape == Lists {
		d.answer(headerRules)
		d.findCountLine()
		d.answer(endRules)
	}
	if d.Guessed = d.Shape == Edges && d.isGuess(); d.Guessed {
		d.answer(misfits)
	}
	if d.refusal != nil {
		return nil, d.refusal
	}
	d.describe()
	return &d.Layout, nil
}

// decision is a layout in the making.
type decision struct {
	Layout
	sample Sample
	hints  Hints

	// rows holds the rows that may be data. Rules take titles and the header off its top.
	rows Rows
	// remark is the comment right above the rows, which may be their header.
	remark *Row
	// titles is the header with one cell for each column of the data, or nil.
	titles *Row
	// columns holds the measures of rows, once the header is settled.
	columns []column
	// best is the pair of columns that has won by its score, or nil.
	best *candidate

	refusal *Refusal
}

func newDecision(sample Sample, hints Hints) *decision {
	d := &decision{sample: sample, hints: hints, Layout: Layout{First: 1, Ends: [2]int{0, 1}, ByBlanks: sample.Separator == "" || sample.Loose}}
	if sample.Titled && hints.Header == Unsaid || sample.Typed {
		d.hints.Header = Yes
	}
	d.rows, d.remark = sortOutComments(sample)
	if len(d.rows) > 0 {
		d.First = d.rows[0].Line
	} else if n := len(sample.Rows); n > 0 {
		d.First = sample.Rows[n-1].next()
	}
	return d
}

func (d *decision) note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// refuse ends the decision. It returns true, as the rule that calls it applies.
func (d *decision) refuse(format string, args ...any) bool {
	d.refusal = &Refusal{Cause: fmt.Sprintf(format, args...)}
	return true
}

// drop takes n rows off the top.
func (d *decision) drop(n int) {
	if n > 0 {
		d.First, d.rows = d.rows[n-1].next(), d.rows[n:]
	}
}
